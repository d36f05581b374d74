// The sRGB transfer function and tetrahedral LUT interpolation, for any engine: these functions read no uniform and no
// texture. The numbers of the transfer function are those of IEC 61966-2-1.

vec3 encodeSrgb(vec3 linear) {
    vec3 curve = 1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055;
    vec3 toe = 12.92 * linear;
    return mix(curve, toe, lessThanEqual(linear, vec3(0.0031308)));
}

vec3 decodeSrgb(vec3 encoded) {
    vec3 curve = pow((encoded + 0.055) / 1.055, vec3(2.4));
    vec3 toe = encoded / 12.92;
    return mix(curve, toe, lessThanEqual(encoded, vec3(0.04045)));
}

// Gives the four nodes of a 3D LUT to read for a point in a cell, and their weights. The LUT has `size` nodes on each
// axis, which are numbered with red fastest, as in a .cube file.
//
// The four lie on a path from the cell's darkest corner to its brightest, which takes the axes in falling order of
// their fractions. So a grey input reads only grey nodes.
void tetrahedron(int size, vec3 cell, vec3 fraction, out ivec4 nodes, out vec4 weights) {
    ivec3 strides = ivec3(1, size, size * size);
    ivec3 offsets = ivec3(cell) * strides;
    int darkest = offsets.x + offsets.y + offsets.z;
    int brightest = darkest + strides.x + strides.y + strides.z;

    float largest = max(fraction.x, max(fraction.y, fraction.z));
    float smallest = min(fraction.x, min(fraction.y, fraction.z));
    float middle = fraction.x + fraction.y + fraction.z - largest - smallest;

    // Ties are broken in opposite orders, so the first and the last step never take the same axis.
    int firstStep = fraction.y == largest ? strides.y : strides.z;
    firstStep = fraction.x == largest ? strides.x : firstStep;
    int lastStep = fraction.y == smallest ? strides.y : strides.x;
    lastStep = fraction.z == smallest ? strides.z : lastStep;

    nodes = ivec4(darkest, darkest + firstStep, brightest - lastStep, brightest);
    weights = vec4(1.0 - largest, largest - middle, middle - smallest, smallest);
}
