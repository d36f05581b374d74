namespace Oriel.Files;

/// <summary>
/// The layout of the raw YUV_420_888 images of Android's Camera2: the Y, U and V planes one after another, with U and V
/// at half the width and height.
/// </summary>
internal sealed class YuvLayout
{
    private const int MaxPlaneBytes = 1 << 28;

    // The conversion of full-range BT.601, which Camera2 uses, as JPEG does.
    private const int ChromaZero = 128;
    private const float RedPerV = 1.402f;
    private const float GreenPerU = -0.344136f;
    private const float GreenPerV = -0.714136f;
    private const float BluePerU = 1.772f;

    private readonly Plane _y;
    private readonly Plane _u;
    private readonly Plane _v;

    /// <summary>Reads the layout from a recording's description of its image format.</summary>
    public YuvLayout(JsonValue format)
    {
        Width = format.Required("width").Integer(2, Limits.ViewSidePixels);
        Height = format.Required("height").Integer(2, Limits.ViewSidePixels);

        var planes = format.Required("planes");
        if (planes.Items() is not [var y, var u, var v])
            throw planes.Error("there must be three planes: Y, U and V");

        _y = ReadPlane(y, start: 0, subsamplingShift: 0);
        _u = ReadPlane(u, start: _y.End, subsamplingShift: 1);
        _v = ReadPlane(v, start: _u.End, subsamplingShift: 1);
    }

    public int Width { get; }

    public int Height { get; }

    public long SizeBytes => _v.End;

    public Picture Decode(byte[] bytes)
    {
        var picture = new Picture(Width, Height);
        for (int y = 0; y < Height; y++)
        {
            for (int x = 0; x < Width; x++)
            {
                float luma = bytes[_y.IndexOf(x, y)];
                float u = bytes[_u.IndexOf(x, y)] - ChromaZero;
                float v = bytes[_v.IndexOf(x, y)] - ChromaZero;
                var chroma = new Vector3(RedPerV * v, GreenPerU * u + GreenPerV * v, BluePerU * u);

                // With the half added, the casts below round to the nearest.
                var rgb = Vector3.Clamp(new Vector3(luma + 0.5f) + chroma, Vector3.Zero, new Vector3(byte.MaxValue));
                var pixel = picture[x, y];
                pixel[0] = (byte)rgb.X;
                pixel[1] = (byte)rgb.Y;
                pixel[2] = (byte)rgb.Z;
                pixel[3] = byte.MaxValue;
            }
        }

        return picture;
    }

    private Plane ReadPlane(JsonValue json, long start, int subsamplingShift)
    {
        var plane = new Plane(
            Start: start,
            SizeBytes: Bytes("bufferSize"),
            RowStrideBytes: Bytes("rowStride"),
            PixelStrideBytes: Bytes("pixelStride"),
            SubsamplingShift: subsamplingShift
        );
        if (plane.IndexOf(Width - 1, Height - 1) >= plane.End)
            throw json.Error("the buffer is too small for the picture");

        return plane;

        int Bytes(string key) => json.Required(key).Integer(1, MaxPlaneBytes);
    }

    private readonly record struct Plane(
        long Start,
        int SizeBytes,
        int RowStrideBytes,
        int PixelStrideBytes,
        int SubsamplingShift
    )
    {
        public long End => Start + SizeBytes;

        /// <summary>Returns the offset in the file of this plane's sample for a pixel of the full image.</summary>
        public long IndexOf(int x, int y)
        {
            long row = y >> SubsamplingShift;
            long column = x >> SubsamplingShift;
            return Start + row * RowStrideBytes + column * PixelStrideBytes;
        }
    }
}
