// Lights a surface in its own space's coordinates, so that one set of lights serves every eye, portal and mirror.
// docs/shading.md has the maths.

struct LightData {
    vec3 position;
    float inverseRangeSquared;
    vec3 radiance;
    float isLocal;
    vec3 direction;
    float coneScale;
    vec3 unused;
    float coneOffset;
};

layout(set = 0, binding = 4) readonly buffer Lights { LightData lights[]; };

const float PI = 3.14159265;

// Below this, a highlight is narrower than half floats and pixels can hold.
const float LEAST_ROUGHNESS = 0.05;

float pow5(float x) {
    return x * x * x * x * x;
}

// GGX, with height-correlated Smith visibility.
float specularLobe(float alphaSquared, float nl, float nv, float nh) {
    float d = nh * nh * (alphaSquared - 1.0) + 1.0;
    float shadowing = nl * sqrt(nv * nv * (1.0 - alphaSquared) + alphaSquared) + nv * sqrt(nl * nl * (1.0 - alphaSquared) + alphaSquared);
    return 0.5 * alphaSquared / (PI * d * d * max(shadowing, 1e-6));
}

// The share of even light that the lobe reflects, as a scale and a bias on its colour (Karis's fit).
vec2 evenReflectance(float roughness, float nv) {
    vec4 r = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
    return vec2(-1.04, 1.04) * (min(r.x * r.x, exp2(-9.28 * nv)) * r.x + r.y) + r.zw;
}

vec3 shade(Surface surface, vec3 position, vec3 toEye) {
    float roughness = max(surface.roughness, LEAST_ROUGHNESS), alphaSquared = roughness * roughness * roughness * roughness;
    float nv = clamp(dot(surface.normal, toEye), 1e-4, 1.0);
    vec3 diffuse = surface.color * (1.0 - surface.metallic), f0 = mix(vec3(0.04), surface.color, surface.metallic);

    vec2 even = evenReflectance(roughness, nv);
    vec3 reflected = f0 * even.x + even.y;
    vec3 radiance = surface.emissive + view.ambient * surface.ambientShare * (diffuse * (1.0 - reflected) + reflected);

    for (int i = 0; i < view.lightCount; i++) {
        LightData light = lights[view.firstLight + i];
        vec3 toLight = -light.direction;
        float share = 1.0;
        if (light.isLocal != 0.0) {
            vec3 offset = light.position - position;
            float distanceSquared = max(dot(offset, offset), 1e-4), reach = distanceSquared * light.inverseRangeSquared;
            toLight = offset * inversesqrt(distanceSquared);
            float cone = clamp(dot(-toLight, light.direction) * light.coneScale + light.coneOffset, 0.0, 1.0);
            share = clamp(1.0 - reach * reach, 0.0, 1.0) * cone * cone / distanceSquared;
        }

        float nl = clamp(dot(surface.normal, toLight), 0.0, 1.0);
        vec3 halfway = toLight + toEye;
        halfway *= inversesqrt(max(dot(halfway, halfway), 1e-12));
        float grazing = pow5(1.0 - clamp(dot(toEye, halfway), 0.0, 1.0));
        vec3 specular = mix(f0, vec3(1.0), grazing) * specularLobe(alphaSquared, nl, nv, clamp(dot(surface.normal, halfway), 0.0, 1.0));
        radiance += light.radiance * (share * nl) * (diffuse * (0.96 * (1.0 - grazing) / PI) + specular);
    }
    return radiance;
}
