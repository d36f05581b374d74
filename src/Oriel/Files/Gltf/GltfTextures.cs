namespace Oriel.Files;

/// <summary>
/// Turns glTF textures into ours. All their pictures are measured before any is decoded, and then decoded side by side.
/// </summary>
internal sealed class GltfTextures
{
    private const int Nearest = 9728;
    private const int Linear = 9729;
    private const int NearestMipNearest = 9984;
    private const int LinearMipNearest = 9985;
    private const int NearestMipLinear = 9986;
    private const int Clamp = 33071;
    private const int Mirror = 33648;

    private readonly GltfFile _file;
    private readonly Dictionary<JsonValue, Task<Picture>> _pictures;
    private readonly Dictionary<
        (JsonValue Texture, int UvSet, Matrix3x2 Transform, float Strength),
        Texture
    > _textures = [];

    public GltfTextures(GltfFile file, GltfBuffers buffers)
    {
        _file = file;
        long pixels = 0;
        Dictionary<JsonValue, ReadOnlyMemory<byte>> encoded = [];
        foreach (var image in file.List("textures").Select(ImageOf).OfType<JsonValue>().Distinct())
        {
            if (encoded.Count == Limits.ModelPictures)
                throw image.Error($"with this, the model passes the limit of {Limits.ModelPictures} pictures");
            encoded[image] = image["uri"] is { } uri
                ? file.Fetch(uri)
                : buffers.View(image.Required("bufferView")).Bytes;
            file.Spend(encoded[image].Length, image);
            var (width, height) = PictureFile.SizeOf(encoded[image].Span, image.File, PlaceOf(image));
            if ((pixels += (long)width * height) > Limits.ModelPixels)
            {
                throw image.Error(
                    $"with this, the model's pictures pass the limit of {Limits.ModelPixels >> 20} megapixels"
                );
            }
        }

        _pictures = encoded.ToDictionary(
            pair => pair.Key,
            pair => Task.Run(() => PictureFile.Decode(pair.Value.Span, pair.Key.File, PlaceOf(pair.Key)))
        );
    }

    /// <summary><paramref name="strengthKey"/> names the number that scales this kind of map, if it has one.</summary>
    public Texture? Of(JsonValue? use, string? strengthKey = null, int usualUvSet = 0)
    {
        if (
            use is null
            || _file.Find("textures", use.Required("index")) is var source && ImageOf(source) is not { } image
        )
        {
            return null;
        }
        var moved = GltfFile.Extension(use, "KHR_texture_transform");
        var transform =
            Matrix3x2.CreateScale(moved?["scale"] is { } scale ? new Vector2(scale.Numbers(2)) : Vector2.One)
            * Matrix3x2.CreateRotation(-(moved?["rotation"]?.Number() ?? 0))
            * Matrix3x2.CreateTranslation(moved?["offset"] is { } offset ? new Vector2(offset.Numbers(2)) : default);
        int uvSet = (moved?["texCoord"] ?? use["texCoord"])?.Whole(0, 31) ?? usualUvSet;
        var key = (source, uvSet, transform, strength: strengthKey is null ? 1 : use[strengthKey]?.Number() ?? 1);
        return _textures.TryGetValue(key, out var texture)
            ? texture
            : _textures[key] = new Texture(_pictures[image].GetAwaiter().GetResult())
            {
                Sampling = source["sampler"] is { } sampler ? ReadSampling(_file.Find("samplers", sampler)) : default,
                UvSet = uvSet,
                UvTransform = transform,
                Strength = key.strength,
            };
    }

    private static string PlaceOf(JsonValue image) =>
        image["uri"] is { } uri && uri.Utf8().Length < 260
            ? $"{image.Place} ({TextFile.Quote(uri.Text())})"
            : image.Place;

    private JsonValue? ImageOf(JsonValue texture) =>
        (GltfFile.Extension(texture, "EXT_texture_webp")?["source"] ?? texture["source"]) is { } source
            ? _file.Find("images", source)
            : null;

    private static Sampling ReadSampling(JsonValue sampler)
    {
        int minified = Code("minFilter");
        return new Sampling(
            Wrap(Code("wrapS")),
            Wrap(Code("wrapT")),
            Code("magFilter") == Nearest,
            minified is Nearest or NearestMipNearest or NearestMipLinear,
            minified is Nearest or Linear ? MipFilter.None
                : minified is NearestMipNearest or LinearMipNearest ? MipFilter.Nearest
                : MipFilter.Linear
        );

        int Code(string key) => sampler[key]?.Whole(0, ushort.MaxValue) ?? 0;

        static TextureWrap Wrap(int code) =>
            code == Clamp ? TextureWrap.Clamp
            : code == Mirror ? TextureWrap.Mirror
            : TextureWrap.Repeat;
    }
}
