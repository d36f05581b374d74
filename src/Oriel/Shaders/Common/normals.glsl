// Takes normals and tangents through a matrix that may stretch or mirror them. Zero stays zero.

vec3 unit(vec3 vector) {
    return vector * inversesqrt(max(dot(vector, vector), 1e-36));
}

float handedness(mat3 axes) {
    return dot(axes[0], cross(axes[1], axes[2])) < 0.0 ? -1.0 : 1.0;
}

// The cofactors turn normals rightly under any scale, even zero on one axis.
vec3 turnedNormal(mat3 axes, vec3 normal) {
    return unit(mat3(cross(axes[1], axes[2]), cross(axes[2], axes[0]), cross(axes[0], axes[1])) * normal)
           * handedness(axes);
}

vec4 turnedTangent(mat3 axes, vec4 tangent) {
    return vec4(unit(axes * tangent.xyz), tangent.w * handedness(axes));
}
