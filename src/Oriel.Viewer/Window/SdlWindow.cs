using SDL;
using static SDL.SDL3;

namespace Oriel.Viewer;

/// <summary>A desktop window, and SDL's 2D renderer for it. All positions and sizes are in its pixels.</summary>
internal sealed unsafe class SdlWindow : IDisposable
{
    private const float MinScale = 0.5f;

    // The window is hidden until it has its final size.
    private const SDL_WindowFlags Flags =
        SDL_WindowFlags.SDL_WINDOW_RESIZABLE
        | SDL_WindowFlags.SDL_WINDOW_HIGH_PIXEL_DENSITY
        | SDL_WindowFlags.SDL_WINDOW_HIDDEN;

    private readonly SDL_Window* _window;

    /// <summary>
    /// Opens the window. Without a GPU it uses SDL's software renderer, which leaves more of the processor to the scene
    /// than a software OpenGL would.
    /// </summary>
    public SdlWindow(Size size, bool hasNoGpu)
    {
        if (hasNoGpu)
            SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
        _window = SDL_CreateWindow("Oriel", size.Width, size.Height, Flags);
        if (_window is null)
            throw LastError();

        // SDL takes a window's size in points.
        float scale = Scale / PixelsPerPoint;
        SDL_SetWindowSize(_window, (int)(size.Width * scale), (int)(size.Height * scale));

        if (hasNoGpu)
            Renderer = SDL_CreateRenderer(_window, "software");
        if (Renderer is null)
            Renderer = SDL_CreateRenderer(_window, name: (byte*)null);
        if (Renderer is null)
            throw LastError();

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

    /// <summary>The desktop's display scale (DPI scale), which is 1 on an ordinary screen.</summary>
    public float Scale => MathF.Max(SDL_GetWindowDisplayScale(_window), MinScale);

    /// <summary>The factor from points, in which SDL reports the mouse, to pixels.</summary>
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
            if (value == field)
                return;

            field = value;
            SDL_SetWindowTitle(_window, value);
        }
    }

    /// <summary>Ends a wait for events. Any thread may call it.</summary>
    public static void Wake()
    {
        var nudge = new SDL_Event { type = (uint)SDL_EventType.SDL_EVENT_USER };
        SDL_PushEvent(&nudge);
    }

    /// <summary>
    /// Waits up to a time for an event, and then handles all that have come. Returns whether there were any.
    /// </summary>
    public static bool WaitForEvents(int timeoutMs, Action<SDL_Event> handle)
    {
        SDL_Event next;
        if (!SDL_WaitEventTimeout(&next, timeoutMs))
            return false;

        handle(next);
        while (SDL_PollEvent(&next))
        {
            handle(next);
        }

        return true;
    }

    public void SetTextInput(bool isWanted)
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

    private static DisplayNotFoundException LastError() => new(SDL_GetError() ?? "SDL gave no reason");
}
