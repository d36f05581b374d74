namespace Oriel.Files;

/// <summary>
/// Converts glTF textures. All their images are measured against the limits before any is decoded, and are then decoded
/// in parallel.
/// </summary>
internal sealed class GltfTextures
{
    // The codes of glTF samplers, which are those of OpenGL.
    private const int Nearest = 9728;
    private const int Linear = 9729;
    private const int NearestMipmapNearest = 9984;
    private const int LinearMipmapNearest = 9985;
    private const int NearestMipmapLinear = 9986;
    private const int ClampToEdge = 33071;
    private const int MirroredRepeat = 33648;

    private const int MaxUvSet = 31;

    /// <summary>A message quotes a URI that is shorter than this. A longer one is probably embedded data.</summary>
    private const int QuotedUriLimitBytes = 260;

    private readonly GltfFile _file;
    private readonly Dictionary<JsonValue, Task<Picture>> _pictures = [];
    private readonly Dictionary<TextureUse, Texture> _textures = [];

    public GltfTextures(GltfFile file, GltfBuffers buffers)
    {
        _file = file;
        foreach (var (image, bytes) in ReadEncodedImages(buffers))
        {
            _pictures[image] = Task.Run(() => PictureFile.Decode(bytes.Span, image.File, PlaceOf(image)));
        }
    }

    /// <summary>Returns the texture that a material uses, or null if there is none or it has no image.</summary>
    /// <param name="info">The material's textureInfo object.</param>
    /// <param name="strengthKey">The key of the number that scales this kind of map, if it has one.</param>
    /// <param name="defaultUvSet">The UV set to use if none is given.</param>
    public Texture? Get(JsonValue? info, string? strengthKey = null, int defaultUvSet = 0)
    {
        if (info is null)
            return null;

        var json = _file.Find("textures", info.Required("index"));
        if (ImageOf(json) is not { } image)
            return null;

        var transformJson = GltfFile.Extension(info, "KHR_texture_transform");
        var transform = ReadUvTransform(transformJson);
        int uvSet = (transformJson?["texCoord"] ?? info["texCoord"])?.Integer(0, MaxUvSet) ?? defaultUvSet;
        var strengthJson = strengthKey is null ? null : info[strengthKey];
        float strength = strengthJson?.Number() ?? 1;

        var use = new TextureUse(json, uvSet, transform, strength);
        if (!_textures.TryGetValue(use, out var texture))
        {
            var picture = _pictures[image].GetAwaiter().GetResult();
            texture = new Texture(picture)
            {
                Sampling = json["sampler"] is { } sampler ? ReadSampling(_file.Find("samplers", sampler)) : default,
                UvSet = uvSet,
                UvTransform = transform,
                Strength = strength,
            };
            _textures[use] = texture;
        }

        return texture;
    }

    /// <summary>Reads the file of every image that a texture uses, and checks their number and sizes.</summary>
    private Dictionary<JsonValue, ReadOnlyMemory<byte>> ReadEncodedImages(GltfBuffers buffers)
    {
        Dictionary<JsonValue, ReadOnlyMemory<byte>> encoded = [];
        long pixels = 0;
        foreach (var image in _file.List("textures").Select(ImageOf).OfType<JsonValue>().Distinct())
        {
            if (encoded.Count == Limits.ModelPictures)
                throw image.Error($"with this, the model passes the limit of {Limits.ModelPictures} pictures");

            var bytes = image["uri"] is { } uri ? GltfUri.Read(uri) : buffers.View(image.Required("bufferView")).Bytes;
            _file.Reserve(bytes.Length, image);
            encoded[image] = bytes;

            var (width, height) = PictureFile.SizeOf(bytes.Span, image.File, PlaceOf(image));
            pixels += (long)width * height;
            if (pixels > Limits.ModelPixels)
            {
                throw image.Error(
                    $"with this, the model's pictures pass the limit of {Limits.ModelPixels >> 20} megapixels"
                );
            }
        }

        return encoded;
    }

    private JsonValue? ImageOf(JsonValue texture)
    {
        var reference = GltfFile.Extension(texture, "EXT_texture_webp")?["source"] ?? texture["source"];
        return reference is null ? null : _file.Find("images", reference);
    }

    private static string PlaceOf(JsonValue image) =>
        image["uri"] is { } uri && uri.Utf8().Length < QuotedUriLimitBytes
            ? $"{image.Place} ({TextFile.Quote(uri.Text())})"
            : image.Place;

    private static Matrix3x2 ReadUvTransform(JsonValue? json)
    {
        var scale = json?["scale"] is { } factors ? new Vector2(factors.Numbers(2)) : Vector2.One;
        float radians = json?["rotation"]?.Number() ?? 0;
        var offset = json?["offset"] is { } shift ? new Vector2(shift.Numbers(2)) : Vector2.Zero;

        // The extension's rotation is anticlockwise with V pointing down, which is a negative angle here.
        return Matrix3x2.CreateScale(scale) * Matrix3x2.CreateRotation(-radians) * Matrix3x2.CreateTranslation(offset);
    }

    private static Sampling ReadSampling(JsonValue sampler)
    {
        int minFilter = Code("minFilter");
        var wrapU = ToWrap(Code("wrapS"));
        var wrapV = ToWrap(Code("wrapT"));
        bool magnifiesNearest = Code("magFilter") == Nearest;
        bool minifiesNearest = minFilter is Nearest or NearestMipmapNearest or NearestMipmapLinear;
        return new Sampling(wrapU, wrapV, magnifiesNearest, minifiesNearest, ToMipFilter(minFilter));

        int Code(string key) => sampler[key]?.Integer(0, ushort.MaxValue) ?? 0;
    }

    private static TextureWrap ToWrap(int code) =>
        code switch
        {
            ClampToEdge => TextureWrap.Clamp,
            MirroredRepeat => TextureWrap.Mirror,
            _ => TextureWrap.Repeat,
        };

    private static MipFilter ToMipFilter(int minFilter) =>
        minFilter switch
        {
            Nearest or Linear => MipFilter.None,
            NearestMipmapNearest or LinearMipmapNearest => MipFilter.Nearest,
            _ => MipFilter.Linear,
        };

    /// <summary>
    /// A glTF texture with the settings that a material gives it. Equal uses share one <see cref="Texture"/>.
    /// </summary>
    private readonly record struct TextureUse(JsonValue Json, int UvSet, Matrix3x2 Transform, float Strength);
}
