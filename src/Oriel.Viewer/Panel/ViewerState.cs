using SDL;
using static SDL.SDL_Scancode;

namespace Oriel.Viewer;

/// <summary>
/// A command with a key, which the menus and the help list too. For a toggle, <c>IsOn</c> gives its state.
/// </summary>
internal sealed record Shortcut(
    string Menu,
    string Name,
    string KeyName,
    SDL_Scancode Key,
    Action Run,
    Func<bool>? IsOn = null
);

/// <summary>What the user has chosen in the window, and the commands that change it.</summary>
internal sealed class ViewerState
{
    private readonly SdlWindow _window;
    private readonly SceneLoop _loop;

    public ViewerState(SdlWindow window, SceneLoop loop, bool stereo)
    {
        _window = window;
        _loop = loop;
        Request = new DrawRequest { Stereo = stereo };
        Shortcuts =
        [
            new("Scene", "Play", "Space", SDL_SCANCODE_SPACE, TogglePlaying, () => Request.IsPlaying),
            new("Scene", "Step back", "Comma", SDL_SCANCODE_COMMA, StepBack),
            new("Scene", "Step on", "Full stop", SDL_SCANCODE_PERIOD, StepOn),
            new("Scene", "Place a portal", "P", SDL_SCANCODE_P, TogglePlacing, () => IsPlacing),
            new("Scene", "Record a capture", "F9", SDL_SCANCODE_F9, loop.ToggleCapture, IsRecording),
            new("Scene", "Save a screenshot", "F12", SDL_SCANCODE_F12, () => loop.SaveScreenshot(SplitFraction)),
            new("View", "Orbit", "O", SDL_SCANCODE_O, ToggleOrbit, () => Navigator.Orbits),
            new("View", "Back to the start", "R", SDL_SCANCODE_R, () => loop.Change(host => host.GoToStart())),
            new("View", "Both eyes", "V", SDL_SCANCODE_V, ToggleStereo, () => Request.Stereo),
            new("View", "Compare two settings", "C", SDL_SCANCODE_C, ToggleSplit, () => Request.IsSplit),
            new("View", "Panel", "Tab", SDL_SCANCODE_TAB, () => ShowsPanel = !ShowsPanel, () => ShowsPanel),
            new("View", "Help", "F1", SDL_SCANCODE_F1, () => ShowsHelp = !ShowsHelp, () => ShowsHelp),
            new("View", "Frame rate", "F2", SDL_SCANCODE_F2, () => ShowsRate = !ShowsRate, () => ShowsRate),
            new("View", "Frame times and passes", "F3", SDL_SCANCODE_F3, TogglePasses, () => ShowsPasses),
            new("View", "Full screen", "F11", SDL_SCANCODE_F11, ToggleFullScreen, () => window.IsFullScreen),
        ];
    }

    public Shortcut[] Shortcuts { get; }

    public Navigator Navigator { get; } = new();

    public DrawRequest Request { get; set; }

    /// <summary>The position of a split's line, as a fraction of an eye's width.</summary>
    public float SplitFraction { get; set; } = 0.5f;

    /// <summary>Whether the panel sets the right side of a split.</summary>
    public bool EditsRight { get; set; }

    /// <summary>Whether a click picks a corner of a new portal.</summary>
    public bool IsPlacing { get; set; }

    /// <summary>
    /// The error that the user has dismissed. It is compared by reference, so the same text can show again.
    /// </summary>
    public string? HiddenError { get; set; }

    public bool ShowsPanel { get; private set; } = true;

    public bool ShowsHelp { get; set; }

    public bool ShowsRate { get; private set; }

    public bool ShowsPasses { get; private set; }

    public void TogglePlaying() => Request = Request with { IsPlaying = !Request.IsPlaying };

    public void StepBack() => Step(-1);

    public void StepOn() => Step(1);

    public void TogglePlacing()
    {
        IsPlacing = !IsPlacing;
        _loop.CancelCorner();
    }

    private void Step(int frames)
    {
        Request = Request with { IsPlaying = false };
        _loop.Change(host => host.Playback.Step(frames));
    }

    private bool IsRecording() => _loop.Status.RecordedFrames is not null;

    private void ToggleOrbit() => Navigator.Orbits = !Navigator.Orbits;

    private void ToggleStereo() => Request = Request with { Stereo = !Request.Stereo };

    private void TogglePasses() => ShowsPasses = !ShowsPasses;

    private void ToggleFullScreen() => _window.IsFullScreen = !_window.IsFullScreen;

    /// <summary>The right side starts as a copy of the left, and is the one that the panel sets.</summary>
    private void ToggleSplit()
    {
        Request = Request with { IsSplit = !Request.IsSplit, Right = Request.Left };
        EditsRight = Request.IsSplit;
    }
}
