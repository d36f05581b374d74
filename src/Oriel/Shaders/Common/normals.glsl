// Transforms normals and tangents by a matrix that may scale unevenly or mirror. A zero vector stays zero.
#ifndef NORMALS_GLSL
#define NORMALS_GLSL

vec3 safeNormalize(vec3 vector) {
    const float MIN_LENGTH_SQUARED = 1e-36;  // close to the least normal float
    return vector * inversesqrt(max(dot(vector, vector), MIN_LENGTH_SQUARED));
}

// The sign of the determinant: -1 for a matrix that mirrors.
float handedness(mat3 axes) {
    return dot(axes[0], cross(axes[1], axes[2])) < 0.0 ? -1.0 : 1.0;
}

// The cofactor matrix stands in for the inverse transpose. It needs no division, so it works for a scale of zero too.
vec3 transformNormal(mat3 axes, vec3 normal) {
    mat3 cofactors = mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1]));
    return safeNormalize(cofactors * normal) * handedness(axes);
}

// A tangent's w is the sign of its bitangent, as in glTF.
vec4 transformTangent(mat3 axes, vec4 tangent) {
    return vec4(safeNormalize(axes * tangent.xyz), tangent.w * handedness(axes));
}

#endif
