using SDL;
using static SDL.SDL_Scancode;

namespace Oriel.Viewer;

/// <summary>
/// Something that a key does, and that the menus and the help list. One that switches says whether it is on.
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
    public ViewerState(SdlWindow window, SceneLoop loop, bool stereo)
    {
        Request = new Request { Stereo = stereo };
        void Step(int frames)
        {
            Request = Request with { IsPlaying = false };
            loop.Change(stage => stage.Playback.Step(frames));
        }

        Shortcuts =
        [
            new(
                "Scene",
                "Play",
                "Space",
                SDL_SCANCODE_SPACE,
                () => Request = Request with { IsPlaying = !Request.IsPlaying },
                () => Request.IsPlaying
            ),
            new("Scene", "Step back", "Comma", SDL_SCANCODE_COMMA, () => Step(-1)),
            new("Scene", "Step on", "Full stop", SDL_SCANCODE_PERIOD, () => Step(1)),
            new(
                "Scene",
                "Place a portal",
                "P",
                SDL_SCANCODE_P,
                () =>
                {
                    IsPlacing = !IsPlacing;
                    loop.CancelCorner();
                },
                () => IsPlacing
            ),
            new("Scene", "Record a capture", "F9", SDL_SCANCODE_F9, loop.ToggleCapture, () =>
                loop.Report.RecordedFrames is not null
            ),
            new("Scene", "Save a screenshot", "F12", SDL_SCANCODE_F12, () => loop.SaveScreenshot(SplitFraction)),
            new(
                "View",
                "Orbit",
                "O",
                SDL_SCANCODE_O,
                () => Navigator.Orbits = !Navigator.Orbits,
                () => Navigator.Orbits
            ),
            new("View", "Back to the start", "R", SDL_SCANCODE_R, () => loop.Change(stage => stage.GoToStart())),
            new(
                "View",
                "Both eyes",
                "V",
                SDL_SCANCODE_V,
                () => Request = Request with { Stereo = !Request.Stereo },
                () => Request.Stereo
            ),
            new("View", "Compare two settings", "C", SDL_SCANCODE_C, ToggleSplit, () => Request.IsSplit),
            new("View", "Panel", "Tab", SDL_SCANCODE_TAB, () => ShowsPanel = !ShowsPanel, () => ShowsPanel),
            new("View", "Help", "F1", SDL_SCANCODE_F1, () => ShowsHelp = !ShowsHelp, () => ShowsHelp),
            new("View", "Frame rate", "F2", SDL_SCANCODE_F2, () => ShowsRate = !ShowsRate, () => ShowsRate),
            new(
                "View",
                "Frame times and passes",
                "F3",
                SDL_SCANCODE_F3,
                () => ShowsPasses = !ShowsPasses,
                () => ShowsPasses
            ),
            new(
                "View",
                "Full screen",
                "F11",
                SDL_SCANCODE_F11,
                () => window.IsFullScreen = !window.IsFullScreen,
                () => window.IsFullScreen
            ),
        ];
    }

    public Shortcut[] Shortcuts { get; }

    public Navigator Navigator { get; } = new();

    public Request Request { get; set; }

    public float SplitFraction { get; set; } = 0.5f;

    /// <summary>Which side of a split the panel sets.</summary>
    public bool EditsRight { get; set; }

    public bool IsPlacing { get; set; }

    public string? HiddenError { get; set; }

    public bool ShowsPanel { get; private set; } = true;

    public bool ShowsHelp { get; set; }

    public bool ShowsRate { get; private set; }

    public bool ShowsPasses { get; private set; }

    public Shortcut this[SDL_Scancode key] => Array.Find(Shortcuts, shortcut => shortcut.Key == key)!;

    /// <summary>The right side starts as a copy of the left, and is the one to change.</summary>
    private void ToggleSplit() =>
        (Request, EditsRight) = (Request with { IsSplit = !Request.IsSplit, Right = Request.Left }, !Request.IsSplit);
}
