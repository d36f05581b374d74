uniform float count = 4.0;
uniform vec3 tint = vec3(1.0, 0.5, 0.0);
uniform vec2 shift;
uniform sampler2D pattern;

void material(Fragment fragment, inout Surface surface) {
    surface.color = tint * texture(pattern, count * fragment.uv + shift).rgb;
}
