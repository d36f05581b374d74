#version 450

// Drawn with only green enabled, to forget portals that have moved while keeping the depth.

layout(location = 0) out vec4 texel;

void main() {
    texel = vec4(0.0);
}
