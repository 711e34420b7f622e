export const meshNodes = [];
