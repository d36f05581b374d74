using SDL;
using static SDL.SDL3;

namespace Oriel.Viewer;

/// <summary>SDL's video subsystem, which is the connection to the desktop. A process can have only one.</summary>
internal sealed class SdlSession : IDisposable
{
    // SDL has one queue of events for the process, and Dear ImGui one current context.
    private static int _isOpen;

    public SdlSession()
    {
        if (Interlocked.Exchange(ref _isOpen, 1) != 0)
            throw new InvalidOperationException("A window is already open, and a program can have only one at a time.");

        try
        {
            SetHints();
            if (TryConnect())
                return;
        }
        catch (DllNotFoundException)
        {
            _isOpen = 0;
            throw new DisplayNotFoundException("SDL3 cannot be loaded on this system");
        }

        string cause = Environment.GetEnvironmentVariable("DISPLAY") is { Length: > 0 } name
            ? $"the display {name} does not answer, or libX11 is missing ({SDL_GetError()})"
            : "there is no display";
        Dispose();
        throw new DisplayNotFoundException(cause);
    }

    public void Dispose()
    {
        SDL_QuitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO);
        _isOpen = 0;
    }

    private static void SetHints()
    {
        // The app handles signals itself, the screen may sleep, and a click that focuses the window also counts.
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
        SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");

        // Asking for a Wayland that is not there prints an error, and SDL would go on to take over a text console.
        if (OperatingSystem.IsLinux())
        {
            bool hasWayland = !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("WAYLAND_DISPLAY"));
            SDL_SetHint(SDL_HINT_VIDEO_DRIVER, hasWayland ? "wayland,x11" : "x11");
        }
    }

    /// <summary>Starts SDL's video. A driver that shows nothing counts as a failure.</summary>
    private static bool TryConnect() =>
        SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO)
        && SDL_GetCurrentVideoDriver() is not ("offscreen" or "dummy" or "evdev");
}
