using SDL;
using static SDL.SDL3;

namespace Oriel.Viewer;

/// <summary>A window, and SDL's 2D renderer for it. All places and sizes are in its pixels.</summary>
internal sealed unsafe class SdlWindow : IDisposable
{
    private readonly SDL_Window* _window;

    /// <summary>
    /// Without a GPU, SDL's own blitter leaves more of the processor to the scene than a software GL would.
    /// </summary>
    public SdlWindow(Size size, bool hasNoGpu)
    {
        if (hasNoGpu)
            SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
        _window = SDL_CreateWindow(
            "Oriel",
            size.Width,
            size.Height,
            SDL_WindowFlags.SDL_WINDOW_RESIZABLE
                | SDL_WindowFlags.SDL_WINDOW_HIGH_PIXEL_DENSITY
                | SDL_WindowFlags.SDL_WINDOW_HIDDEN
        );
        if (_window is null)
            throw new DisplayNotFoundException(SDL_GetError() ?? "SDL gave no reason");
        float scale = Scale / PixelsPerPoint;
        SDL_SetWindowSize(_window, (int)(size.Width * scale), (int)(size.Height * scale));
        Renderer = hasNoGpu ? SDL_CreateRenderer(_window, "software") : null;
        if (Renderer is null && (Renderer = SDL_CreateRenderer(_window, (byte*)null)) is null)
            throw new DisplayNotFoundException(SDL_GetError() ?? "SDL gave no reason");
        if (!hasNoGpu)
            SDL_SetRenderVSync(Renderer, 1);
        SDL_ShowWindow(_window);
    }

    public SDL_Renderer* Renderer { get; }

    public Size Pixels
    {
        get
        {
            int width;
            int height;
            return SDL_GetWindowSizeInPixels(_window, &width, &height) ? new Size(width, height) : default;
        }
    }

    /// <summary>How much larger than usual the desktop wants things drawn.</summary>
    public float Scale => MathF.Max(SDL_GetWindowDisplayScale(_window), 0.5f);

    /// <summary>The mouse's places are in points.</summary>
    public float PixelsPerPoint => SDL_GetWindowPixelDensity(_window);

    public bool IsMinimised =>
        (SDL_GetWindowFlags(_window) & (SDL_WindowFlags.SDL_WINDOW_MINIMIZED | SDL_WindowFlags.SDL_WINDOW_HIDDEN)) != 0;

    public bool IsFullScreen
    {
        get => (SDL_GetWindowFlags(_window) & SDL_WindowFlags.SDL_WINDOW_FULLSCREEN) != 0;
        set => SDL_SetWindowFullscreen(_window, value);
    }

    public string? Title
    {
        get;
        set
        {
            if (value != field)
                SDL_SetWindowTitle(_window, field = value);
        }
    }

    /// <summary>Ends a wait for events. Any thread may call it.</summary>
    public static void Wake()
    {
        var nudge = new SDL_Event { type = (uint)SDL_EventType.SDL_EVENT_USER };
        SDL_PushEvent(&nudge);
    }

    /// <summary>Waits that long for one, and hands over all that have come. Returns whether there were any.</summary>
    public static bool TakeEvents(int waitMs, Action<SDL_Event> take)
    {
        SDL_Event next;
        if (!SDL_WaitEventTimeout(&next, waitMs))
            return false;
        do take(next);
        while (SDL_PollEvent(&next));
        return true;
    }

    public void TakeText(bool isWanted)
    {
        if (isWanted == SDL_TextInputActive(_window))
            return;
        if (isWanted)
        {
            SDL_StartTextInput(_window);
        }
        else
        {
            SDL_StopTextInput(_window);
        }
    }

    public void Clear()
    {
        SDL_SetRenderDrawColor(Renderer, 0x14, 0x16, 0x1A, 0xFF);
        SDL_RenderClear(Renderer);
    }

    public void Present() => SDL_RenderPresent(Renderer);

    public void Dispose()
    {
        SDL_DestroyRenderer(Renderer);
        SDL_DestroyWindow(_window);
    }
}
