// What surfaces and backgrounds share: fog, and the turn of a panorama.

vec3 intoPanorama(vec3 direction, vec3 placement) {
    return vec3(
        placement.x * direction.x - placement.y * direction.z,
        direction.y,
        placement.y * direction.x + placement.x * direction.z);
}

vec3 throughFog(vec3 radiance, vec4 fog, float metres) {
    return mix(ADDITIVE ? vec3(0.0) : fog.rgb, radiance, exp(-fog.a * metres));
}

// A ray is in the fog of this view's space beyond the entry, and in that of the space before up to it.
// `ownShare` is 0 for a background, which its own space's fog leaves alone.
vec3 fogged(vec3 radiance, vec3 tracked, float ownShare) {
    if (!FOG)
        return radiance;
    vec3 ray = tracked - EYE(position);
    float approach = dot(view.entryPlane.xyz, ray), metres = length(ray);
    float before =
        approach > 0.0 ? clamp(-dot(view.entryPlane, vec4(EYE(position), 1.0)) / approach, 0.0, 1.0) * metres : 0.0;
    return throughFog(throughFog(radiance, view.fog, (metres - before) * ownShare), view.fogBefore, before);
}
