using SharpGLTF.Schema2;
using GltfMaterial = SharpGLTF.Schema2.Material;

namespace Oriel.Files;

/// <summary>Turns glTF materials and textures into ours, each once.</summary>
internal sealed class GltfMaterials(string path)
{
    private static readonly Material GltfDefault = new() { Metallic = 1, Roughness = 1 };

    private readonly Dictionary<GltfMaterial, Material> _materials = [];
    private readonly Dictionary<SharpGLTF.Schema2.Texture, Texture> _textures = [];
    private readonly Dictionary<Image, Picture> _pictures = [];

    /// <summary>A mesh has one set of UVs, so all of a material's textures are mapped as its first is.</summary>
    public static (int Set, Matrix3x2 Transform) UvMapping(GltfMaterial? material)
    {
        foreach (var channel in material?.Channels ?? [])
        {
            if (channel.Texture is not null) return (channel.TextureTransform?.TextureCoordinateOverride ?? channel.TextureCoordinate, channel.TextureTransform?.Matrix ?? Matrix3x2.Identity);
        }

        return (0, Matrix3x2.Identity);
    }

    public Material Of(GltfMaterial? source) => source is null ? GltfDefault : _materials.TryGetValue(source, out var material) ? material : _materials[source] = Read(source);

    private Material Read(GltfMaterial source)
    {
        MaterialChannel? color = source.FindChannel("BaseColor") ?? source.FindChannel("Diffuse"), finish = source.FindChannel("MetallicRoughness");
        MaterialChannel? normal = source.FindChannel("Normal"), emissive = source.FindChannel("Emissive");
        var tint = Vector4.Clamp(color?.Color ?? Vector4.One, Vector4.Zero, Vector4.One);
        return new Material
        {
            Color = tint.AsVector3(),
            Alpha = tint.W,
            AlphaMode = (AlphaMode)source.Alpha,
            AlphaCutoff = source.AlphaCutoff,
            Metallic = Math.Clamp(finish?.GetFactor("MetallicFactor") ?? 0, 0, 1),
            Roughness = Math.Clamp(finish?.GetFactor("RoughnessFactor") ?? 1, 0, 1),
            Emissive = Vector3.Max(Vector3.Zero, (emissive?.Color.AsVector3() ?? default) * (emissive?.GetFactor("EmissiveStrength") ?? 1)),
            NormalScale = normal?.GetFactor("NormalScale") ?? 1,
            Unlit = source.Unlit,
            DoubleSided = source.DoubleSided,
            ColorTexture = Of(color),
            MetallicRoughnessTexture = Of(finish),
            NormalTexture = Of(normal),
            AmbientOcclusionTexture = Of(source.FindChannel("Occlusion")),
            EmissiveTexture = Of(emissive),
        };
    }

    private Texture? Of(MaterialChannel? channel)
    {
        if (channel?.Texture is not { } source || (source.PrimaryImage is { Content.IsKtx2: false } primary ? primary : source.FallbackImage) is not { } image) return null;
        if (_textures.TryGetValue(source, out var texture)) return texture;
        if (!_pictures.TryGetValue(image, out var picture)) _pictures[image] = picture = PictureFile.Decode(image.Content.Content.Span, path, $"images[{image.LogicalIndex}]");
        return _textures[source] = new Texture(picture)
        {
            WrapU = Wrap(source.Sampler?.WrapS),
            WrapV = Wrap(source.Sampler?.WrapT),
            Nearest = source.Sampler?.MagFilter == TextureInterpolationFilter.NEAREST,
        };
    }

    private static TextureWrap Wrap(TextureWrapMode? mode) => mode switch
    {
        TextureWrapMode.CLAMP_TO_EDGE => TextureWrap.Clamp,
        TextureWrapMode.MIRRORED_REPEAT => TextureWrap.Mirror,
        _ => TextureWrap.Repeat,
    };
}
