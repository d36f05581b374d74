using SDL;
using static SDL.SDL3;

namespace Oriel.Viewer;

/// <summary>An opaque picture for the window to draw. The window frees the last one with its renderer.</summary>
internal sealed unsafe class PictureTexture(SdlWindow window)
{
    private SDL_Texture* _texture;

    /// <summary>Empty until it has been set.</summary>
    public Size Size { get; private set; }

    public void Set(Picture picture)
    {
        if (Size != new Size(picture.Width, picture.Height))
        {
            if (_texture is not null)
                SDL_DestroyTexture(_texture);
            _texture = SDL_CreateTexture(
                window.Renderer,
                SDL_PixelFormat.SDL_PIXELFORMAT_XRGB8888,
                SDL_TextureAccess.SDL_TEXTUREACCESS_STREAMING,
                picture.Width,
                picture.Height
            );
            Size = _texture is null
                ? throw new OrielException(
                    $"The window cannot show a picture of {picture.Width}x{picture.Height}: {SDL_GetError()}"
                )
                : new Size(picture.Width, picture.Height);
        }

        // In the window's own byte order, it is stretched in one step.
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

    /// <summary>The largest rectangle of its shape in the middle of an area.</summary>
    public RectangleF FitInto(RectangleF area)
    {
        if (Size.IsEmpty)
            return area;
        var size = (SizeF)Size * MathF.Min(area.Width / Size.Width, area.Height / Size.Height);

        // A lower render scale rounds the picture's sides, which must not make it wobble.
        bool fills = size.Width > 0.98f * area.Width && size.Height > 0.98f * area.Height;
        return fills ? area : Rectangle.Round(new RectangleF(area.Location + (area.Size - size) / 2, size));
    }

    /// <summary>Stretches it over an area, and shows the part from one share of its width to another.</summary>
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
}
