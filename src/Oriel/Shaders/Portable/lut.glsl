// The sRGB curve and tetrahedral interpolation, for any engine: these functions read no uniform and no texture.

vec3 encodeSrgb(vec3 linear) {
    return mix(1.055 * pow(linear, vec3(1.0 / 2.4)) - 0.055, 12.92 * linear, lessThanEqual(linear, vec3(0.0031308)));
}

vec3 decodeSrgb(vec3 encoded) {
    return mix(pow((encoded + 0.055) / 1.055, vec3(2.4)), encoded / 12.92, lessThanEqual(encoded, vec3(0.04045)));
}

// Walks from a cell's darkest corner to its brightest, along the axes in order of their fractions. Grey so stays on
// grey nodes. The table's nodes are numbered with red fastest, as in a .cube file. It gives the four to read, and their
// weights.
void tetrahedron(int size, vec3 cell, vec3 fraction, out ivec4 nodes, out vec4 weights) {
    ivec3 strides = ivec3(1, size, size * size), place = ivec3(cell) * strides;
    int darkest = place.x + place.y + place.z, brightest = darkest + strides.x + strides.y + strides.z;
    float most = max(fraction.x, max(fraction.y, fraction.z)), least = min(fraction.x, min(fraction.y, fraction.z));
    float middle = fraction.x + fraction.y + fraction.z - most - least;
    int first = fraction.x == most ? strides.x : fraction.y == most ? strides.y : strides.z;
    int last = fraction.z == least ? strides.z : fraction.y == least ? strides.y : strides.x;
    nodes = ivec4(darkest, darkest + first, brightest - last, brightest);
    weights = vec4(1.0 - most, most - middle, middle - least, least);
}
