using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>A material in a scene file.</summary>
internal static class MaterialKeys
{
    public static KeyTable<Material> Table { get; } =
        new KeyTable<Material>("material", () => Material.Default)
        {
            {
                "color",
                Color,
                material => material.Color,
                (material, color) => material with { Color = color },
                "The base colour: linear [r, g, b], or sRGB \"#rrggbb\"."
            },
            {
                "texture",
                AssetConverters.Texture,
                material => material.ColorTexture,
                (material, texture) => material with { ColorTexture = texture },
                "A PNG, JPEG, WebP or .hdr file that multiplies the colour and the alpha."
            },
            {
                "metallic",
                Number(0, 1),
                material => material.Metallic,
                (material, metallic) => material with { Metallic = metallic },
                "0 for a dielectric, 1 for a metal."
            },
            {
                "roughness",
                Number(0, 1),
                material => material.Roughness,
                (material, roughness) => material with { Roughness = roughness },
                "Perceptual roughness, as in glTF."
            },
            {
                "emissive",
                Color,
                material => material.Emissive,
                (material, color) => material with { Emissive = color },
                "Light that the surface gives off. It lights nothing else."
            },
            {
                "unlit",
                Flag,
                material => material.Unlit,
                (material, on) => material with { Unlit = on },
                "Shows the colour as it is, with no lighting."
            },
            {
                "doubleSided",
                Flag,
                material => material.DoubleSided,
                (material, on) => material with { DoubleSided = on },
                "Draws back faces too."
            },
            {
                "glass",
                Number(0, 1),
                material => material.Glass,
                (material, glass) => material with { Glass = glass, Alpha = UsualAlpha(glass) },
                "Above 0, a rippled pane that distorts the virtual things behind it."
            },
            {
                "alpha",
                Number(0, 1).OrUnset(),
                GivenAlpha,
                (material, alpha) => material with { Alpha = alpha!.Value, AlphaMode = AlphaMode.Blend },
                "How much the surface covers of what is behind it: 1 unless given, or 0.1 for glass."
            },
            {
                "alphaMode",
                Word<AlphaMode>().OrUnset(),
                GivenMode,
                (material, mode) => material with { AlphaMode = mode!.Value },
                "What alpha does: blend if alpha is given, and else opaque. mask cuts the surface away where alpha is under a half."
            },
            {
                "additive",
                Flag,
                _ => false,
                (material, on) => on ? material with { AlphaMode = AlphaMode.Additive } : material,
                "Short for the alphaMode additive, which adds the surface's light to what is behind it, the real world too."
            },
            ShaderKeys.Keys,
        }.WithEither("alphaMode", "additive");

    private static float UsualAlpha(float glass) => glass > 0 ? 0.1f : 1;

    private static float? GivenAlpha(Material material) =>
        material.AlphaMode == AlphaMode.Blend || material.Alpha != UsualAlpha(material.Glass) ? material.Alpha : null;

    private static AlphaMode? GivenMode(Material material) =>
        material.AlphaMode == (GivenAlpha(material) is null ? AlphaMode.Opaque : AlphaMode.Blend)
            ? null
            : material.AlphaMode;
}
