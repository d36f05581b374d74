using static Oriel.Files.Converters;

namespace Oriel.Files;

/// <summary>The keys of a material in a scene file.</summary>
internal static class MaterialKeys
{
    private const float DefaultGlassAlpha = 0.1f;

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
                Bool,
                material => material.Unlit,
                (material, on) => material with { Unlit = on },
                "Shows the colour as it is, with no lighting."
            },
            {
                "doubleSided",
                Bool,
                material => material.DoubleSided,
                (material, on) => material with { DoubleSided = on },
                "Draws back faces too."
            },
            {
                "glass",
                Number(0, 1),
                material => material.Glass,
                (material, glass) => material with { Glass = glass, Alpha = DefaultAlpha(glass) },
                "Above 0, a rippled pane that distorts the virtual things behind it."
            },
            {
                "alpha",
                Number(0, 1).Optional(),
                AlphaToWrite,
                (material, alpha) => material with { Alpha = alpha!.Value, AlphaMode = AlphaMode.Blend },
                "How much the surface covers of what is behind it: 1 unless given, or 0.1 for glass."
            },
            {
                "alphaMode",
                Choice<AlphaMode>().Optional(),
                AlphaModeToWrite,
                (material, mode) => material with { AlphaMode = mode!.Value },
                "What alpha does: blend if alpha is given, and else opaque. "
                    + "mask cuts the surface away where alpha is under a half."
            },
            {
                "additive",
                Bool,
                _ => false, // It is written as "alphaMode".
                (material, on) => on ? material with { AlphaMode = AlphaMode.Additive } : material,
                "Short for the alphaMode additive, which adds the surface's light to what is behind it, "
                    + "the real world too."
            },
            ShaderKeys.Keys,
        }.WithExclusiveKeys("alphaMode", "additive");

    private static float DefaultAlpha(float glass) => glass > 0 ? DefaultGlassAlpha : 1;

    /// <summary>Returns null where the key can be left out. Giving "alpha" at all turns blending on.</summary>
    private static float? AlphaToWrite(Material material)
    {
        bool isNeeded = material.AlphaMode == AlphaMode.Blend || material.Alpha != DefaultAlpha(material.Glass);
        return isNeeded ? material.Alpha : null;
    }

    /// <summary>Returns null where the presence or absence of "alpha" implies the mode.</summary>
    private static AlphaMode? AlphaModeToWrite(Material material)
    {
        var implied = AlphaToWrite(material) is null ? AlphaMode.Opaque : AlphaMode.Blend;
        return material.AlphaMode == implied ? null : material.AlphaMode;
    }
}
