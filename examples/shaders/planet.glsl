// A turning planet for a sphere: seas, land and cloud, or with `bands` a gas giant. `oriel view` reloads it as you save.
uniform vec3 low = vec3(0.005, 0.05, 0.25);
uniform vec3 high = vec3(0.1, 0.26, 0.04);
uniform vec3 air = vec3(0.15, 0.4, 1.0);
uniform float bands;
uniform float lava;
uniform float turnsPerSecond = 0.03;

float hash(vec3 cell) {
    cell = fract(cell * vec3(0.1137, 0.1379, 0.1619) + 0.31);
    cell += dot(cell, cell.zxy + 21.7);
    return fract((cell.x + cell.y) * cell.z);
}

float valueNoise(vec3 point) {
    vec3 cell = floor(point), t = smoothstep(0.0, 1.0, point - cell);
    vec2 o = vec2(0.0, 1.0);
    vec4 near = vec4(hash(cell), hash(cell + o.yxx), hash(cell + o.xyx), hash(cell + o.yyx));
    vec4 far = vec4(hash(cell + o.xxy), hash(cell + o.yxy), hash(cell + o.xyy), hash(cell + o.yyy));
    vec4 face = mix(near, far, t.z);
    return mix(mix(face.x, face.y, t.x), mix(face.z, face.w, t.x), t.y);
}

float terrain(vec3 point) {
    float sum = 0.0, weight = 0.52;
    for (int octave = 0; octave < 5; octave++) {
        sum += weight * valueNoise(point);
        point = point.yzx * 2.1 + 5.3;
        weight *= 0.5;
    }
    return sum;
}

void material(Fragment fragment, inout Surface surface) {
    float turn = 6.2832 * turnsPerSecond * fragment.timeSeconds;
    vec3 up = normalize(fragment.localPosition);
    up.xz = mat2(cos(turn), sin(turn), -sin(turn), cos(turn)) * up.xz;
    float height = terrain(up * 2.2 + 3.0), weather = terrain(up * vec3(3.0, 6.0, 3.0) + 2.0 * height);

    float land = smoothstep(0.5, 0.51, height), cloud = (1.0 - lava) * smoothstep(0.52, 0.72, weather + 0.5 * pow(abs(up.y), 12.0));
    vec3 ground = mix(low * (0.4 + 6.0 * height * height * height), mix(high, high.grb * 1.5, smoothstep(0.53, 0.7, height)), land);
    vec3 gas = mix(low, high, smoothstep(0.25, 0.7, terrain(vec3(1.5, 5.0 * up.y + 0.5 * weather, 7.5))));
    surface.color = mix(mix(ground, vec3(0.9), cloud), gas, bands);
    surface.roughness = mix(0.3, 0.9, max(max(land, cloud), max(bands, lava)));

    float rim = 1.0 - abs(dot(surface.normal, fragment.toEye)), crack = exp(-45.0 * abs(weather - 0.5));
    surface.emissive = air * rim * rim * rim + lava * crack * vec3(4.0, 0.9 * crack, 0.06 * crack);
}
