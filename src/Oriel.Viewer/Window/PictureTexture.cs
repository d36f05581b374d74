using SDL;
using static SDL.SDL3;

namespace Oriel.Viewer;

/// <summary>An SDL texture that holds an opaque picture. SDL frees the last one with the window's renderer.</summary>
internal sealed unsafe class PictureTexture(SdlWindow window)
{
    // A picture that fills this fraction of an area both ways is stretched over all of it. A lower render scale rounds
    // the picture's sides, which would otherwise make it wobble.
    private const float NearlyFull = 0.98f;

    private SDL_Texture* _texture;

    /// <summary>The size of the picture, which is empty until one has been set.</summary>
    public Size Size { get; private set; }

    public void Set(Picture picture)
    {
        var size = new Size(picture.Width, picture.Height);
        if (Size != size)
            Recreate(size);

        // The texture has the window's own byte order, so that SDL can stretch it in one step.
        nint texels;
        int pitchBytes;
        if (!SDL_LockTexture(_texture, null, &texels, &pitchBytes))
            return;
        fixed (byte* pixels = picture.Pixels)
        {
            SDL_ConvertPixels(
                picture.Width,
                picture.Height,
                SDL_PixelFormat.SDL_PIXELFORMAT_ABGR8888,
                (nint)pixels,
                4 * picture.Width,
                SDL_PixelFormat.SDL_PIXELFORMAT_XRGB8888,
                texels,
                pitchBytes
            );
        }

        SDL_UnlockTexture(_texture);
    }

    /// <summary>
    /// The largest rectangle with the picture's aspect ratio in the middle of an area (letterboxing).
    /// </summary>
    public RectangleF FitInto(RectangleF area)
    {
        if (Size.IsEmpty)
            return area;

        var size = (SizeF)Size * MathF.Min(area.Width / Size.Width, area.Height / Size.Height);

        bool fills = size.Width > NearlyFull * area.Width && size.Height > NearlyFull * area.Height;
        return fills ? area : Rectangle.Round(new RectangleF(area.Location + (area.Size - size) / 2, size));
    }

    /// <summary>Stretches the picture over an area, and draws the part between two fractions of its width.</summary>
    public void Draw(RectangleF area, float from = 0, float to = 1)
    {
        if (Size.IsEmpty)
            return;

        var source = new SDL_FRect
        {
            x = from * Size.Width,
            w = (to - from) * Size.Width,
            h = Size.Height,
        };
        var target = new SDL_FRect
        {
            x = area.X + from * area.Width,
            y = area.Y,
            w = (to - from) * area.Width,
            h = area.Height,
        };
        SDL_RenderTexture(window.Renderer, _texture, &source, &target);
    }

    private void Recreate(Size size)
    {
        if (_texture is not null)
            SDL_DestroyTexture(_texture);

        _texture = SDL_CreateTexture(
            window.Renderer,
            SDL_PixelFormat.SDL_PIXELFORMAT_XRGB8888,
            SDL_TextureAccess.SDL_TEXTUREACCESS_STREAMING,
            size.Width,
            size.Height
        );
        if (_texture is null)
        {
            throw new OrielException(
                $"The window cannot show a picture of {size.Width}x{size.Height}: {SDL_GetError()}"
            );
        }
        Size = size;
    }
}
