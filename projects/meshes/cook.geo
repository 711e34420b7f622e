// Cook's membrane, a tapered panel. To mesh it: gmsh -2 -format msh41 cook.geo
Point(1) = {0, 0, 0};
Point(2) = {48, 44, 0};
Point(3) = {48, 60, 0};
Point(4) = {0, 44, 0};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};

// Cells grow with the distance from the two upper corners, where the stress is singular.
Field[1] = MathEval;
Field[1].F = "Min(0.05 + 0.3 * Sqrt(Min(x^2 + (y - 44)^2, (x - 48)^2 + (y - 60)^2)), 2.2)";
Background Field = 1;
Mesh.MeshSizeFromPoints = 0;
Mesh.MeshSizeExtendFromBoundary = 0;

Physical Curve("bottom") = {1};
Physical Curve("right") = {2};
Physical Curve("top") = {3};
Physical Curve("left") = {4};
Physical Surface("panel") = {1};
