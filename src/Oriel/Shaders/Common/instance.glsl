// Places a mesh's vertices. Objects and portal surfaces share this, so that they meet without a seam.

struct InstanceData {
    mat4 meshToSpace;
    vec4 color;
    vec3 emissive;
    float opacity;
    float metallic;
    float roughness;
    float glass;
    float cutoff;
};

layout(set = 0, binding = 2) readonly buffer Instances {
    InstanceData instances[];
};

// A space starts this share of the way before its portal, and this share of a pixel. A floor that runs through a
// doorway then overlaps itself, where rounding, the snapping of vertices and the portal's own depth bias would leave a
// crack.
const float OVERLAP = 2e-4, OVERLAP_PIXELS = 1.0 / 48.0;

// Positive beyond a portal's plane.
float beyond(vec4 plane, vec3 point, float depthMetres) {
    float pixelMetres = length(EYE(rayRight)) * pass.pixelSize.x * depthMetres;
    return dot(plane, vec4(point, 1.0)) - OVERLAP * dot(plane, vec4(EYE(position), 1.0))
           + OVERLAP_PIXELS * pixelMetres * length(plane.xyz);
}
