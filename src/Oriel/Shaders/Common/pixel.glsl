// Where this fragment is in the eye's picture, from (0, 0) at the top left to (1, 1).
vec2 pixelPlace() {
    return (gl_FragCoord.xy - pass.viewportCorner) * pass.pixelSize;
}

// The ray through it, in tracking coordinates and 1 m deep.
vec3 pixelRay() {
    vec2 place = pixelPlace();
    return EYE(rayCorner) + EYE(rayRight) * place.x + EYE(rayDown) * place.y;
}
