// A channel with a round obstacle. To mesh it: gmsh -2 -format msh41 channel.geo
length = 4;
coarse = 0.095;
fine = 0.04;
centreX = 1;
centreY = 0.5;
radius = 0.2;

Point(1) = {0, 0, 0, coarse};
Point(2) = {length, 0, 0, coarse};
Point(3) = {length, 1, 0, coarse};
Point(4) = {0, 1, 0, coarse};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};

Point(5) = {centreX, centreY, 0, fine};
Point(6) = {centreX + radius, centreY, 0, fine};
Point(7) = {centreX, centreY + radius, 0, fine};
Point(8) = {centreX - radius, centreY, 0, fine};
Point(9) = {centreX, centreY - radius, 0, fine};
Circle(5) = {6, 5, 7};
Circle(6) = {7, 5, 8};
Circle(7) = {8, 5, 9};
Circle(8) = {9, 5, 6};

Curve Loop(1) = {1:4};
Curve Loop(2) = {5:8};
Plane Surface(1) = {1, 2};

Physical Curve("inlet") = {4};
Physical Curve("outlet") = {2};
Physical Curve("wall") = {1, 3, 5:8};
Physical Surface("fluid") = {1};
