namespace Oriel.Files;

/// <summary>Turns glTF materials into ours, each once.</summary>
internal sealed class GltfMaterials(GltfFile file, GltfTextures textures)
{
    private static readonly Material GltfDefault = new() { Metallic = 1, Roughness = 1 };

    private readonly Dictionary<JsonValue, (Material, int)> _materials = [];

    /// <summary>A vertex has two UV sets: the file's first, and whichever other the material uses.</summary>
    public (Material Material, int SecondUvSet) Of(JsonValue? reference) =>
        reference is null ? (GltfDefault, 1)
        : file.Find("materials", reference) is var json && _materials.TryGetValue(json, out var known) ? known
        : _materials[json] = Read(json);

    private (Material, int) Read(JsonValue json)
    {
        // Exporters overshoot these ranges, and viewers clamp.
        var finish = json["pbrMetallicRoughness"];
        var tint = finish?["baseColorFactor"] is { } factor
            ? Vector4.Clamp(new Vector4(factor.Numbers(4)), Vector4.Zero, Vector4.One)
            : Vector4.One;
        float glow = GltfFile.Extension(json, "KHR_materials_emissive_strength")?["emissiveStrength"]?.Number(0, 1e9)
            ?? 1;
        var material = new Material
        {
            Color = tint.AsVector3(),
            Alpha = tint.W,
            AlphaMode = (AlphaMode)(json["alphaMode"]?.Choice("OPAQUE", "MASK", "BLEND") ?? 0),
            AlphaCutoff = json["alphaCutoff"]?.Number() ?? 0.5f,
            Metallic = Math.Clamp(finish?["metallicFactor"]?.Number() ?? 1, 0, 1),
            Roughness = Math.Clamp(finish?["roughnessFactor"]?.Number() ?? 1, 0, 1),
            Emissive = Vector3.Max(Vector3.Zero, json["emissiveFactor"]?.Vector() ?? default) * glow,
            Unlit = GltfFile.Extension(json, "KHR_materials_unlit") is not null,
            DoubleSided = json["doubleSided"]?.Flag() ?? false,
            ColorTexture = textures.Of(finish?["baseColorTexture"]),
            MetallicRoughnessTexture = textures.Of(finish?["metallicRoughnessTexture"]),
            NormalTexture = textures.Of(json["normalTexture"], "scale"),
            AmbientOcclusionTexture = textures.Of(json["occlusionTexture"], "strength"),
            EmissiveTexture = textures.Of(json["emissiveTexture"]),
            LightMap = textures.Of(GltfFile.Extension(json, "MOZ_lightmap"), "intensity", usualUvSet: 1),
        };

        int[] others =
        [
            .. Enumerable
                .Range(0, TextureSet.Count)
                .Select(slot => material.Textures[slot]?.UvSet ?? 0)
                .Where(set => set > 0)
                .Distinct(),
        ];
        return others.Length <= 1
            ? (material, others.FirstOrDefault(1))
            : throw json.Error(
                $"it uses the UV sets {string.Join(" and ", others)}, and Oriel has set 0 and one other; move its textures onto those"
            );
    }
}
