using System.Diagnostics;
using ImGuiNET;
using SDL;
using static SDL.SDL_Scancode;

namespace Oriel.Viewer;

/// <summary>
/// The window's thread. It handles input, tells the scene's thread what to draw, and shows the newest picture under the
/// panel.
/// </summary>
internal sealed class ViewerApp : IDisposable
{
    // ImGui takes queued input one change to a frame, and lays out a new box over two.
    private const int FramesAfterInput = 4;
    private const int BusyWaitMs = 15;
    private const int IdleWaitMs = 500;

    // A stall does not move the head further than this much time would.
    private const float MaxStepSeconds = 0.25f;
    private const float ShiftSpeedFactor = 3;

    private readonly SdlWindow _window;
    private readonly SceneLoop _loop;
    private readonly CancellationToken _stop;
    private readonly ImGuiBackend _gui;
    private readonly ViewerState _state;
    private readonly SettingsPanel _panel;
    private readonly PictureArea _picture;
    private readonly Overlays _overlays;

    private readonly HashSet<SDL_Scancode> _held = [];
    private string? _copiedJson;
    private int _framesOwed = FramesAfterInput;
    private bool _isClosed;

    public ViewerApp(SdlWindow window, SceneLoop loop, Notices notices, ViewerOptions options)
    {
        _window = window;
        _loop = loop;
        _stop = options.Stop;
        _gui = new ImGuiBackend(window);
        _state = new ViewerState(window, loop, options.Stereo);
        _panel = new SettingsPanel(_state, loop);
        _picture = new PictureArea(window, _state, loop);
        _overlays = new Overlays(_state, notices);
    }

    public void Run()
    {
        long lastTimestamp = Stopwatch.GetTimestamp();
        Action<SDL_Event> handleEvent = HandleEvent;
        while (!_isClosed && !_stop.IsCancellationRequested && !_loop.HasEnded())
        {
            // The keys are read before the wait, or a tap that ends an idle wait would count for all of that time.
            var walk = WalkInput();
            var turn = TurnInput();
            bool isBusy = _framesOwed > 0 || walk != Vector3.Zero || turn != Vector2.Zero;
            _framesOwed--;
            SdlWindow.WaitForEvents(isBusy ? BusyWaitMs : IdleWaitMs, handleEvent);

            float seconds = (float)Stopwatch.GetElapsedTime(lastTimestamp).TotalSeconds;
            lastTimestamp = Stopwatch.GetTimestamp();

            var status = _loop.Status;
            if (status.HeadResets != _state.Request.Head.HeadResets)
                _state.Navigator.Reset(status.Start, status.OrbitMetres);
            if (status.IsSteerable)
                _state.Navigator.Move(walk, turn, MathF.Min(seconds, MaxStepSeconds));

            var area = _window.IsMinimised ? RectangleF.Empty : Draw(status, seconds);
            var head = (status.HeadResets, _state.Navigator.Head);
            _state.Request = _state.Request with { Pixels = Size.Round(area.Size), Head = head };
            _loop.Submit(_state.Request);
        }
    }

    public void Dispose() => _gui.Dispose();

    /// <summary>Draws the window, and returns the area that it has for the picture.</summary>
    private RectangleF Draw(SceneStatus status, float seconds)
    {
        if (status.PortalJson != _copiedJson)
        {
            // A portal has just been placed.
            _copiedJson = status.PortalJson;
            SDL3.SDL_SetClipboardText(_copiedJson);
            _state.IsPlacing = false;
        }

        _window.Title = $"{status.Name}, in {status.Space} - Oriel";
        _gui.Begin(seconds);
        var area = _panel.Draw(status);
        _picture.Update(area, status);
        _overlays.Draw(status, area);

        _window.Clear();
        _picture.Draw();
        _gui.Draw();
        _window.Present();
        return area;
    }

    private Vector3 WalkInput()
    {
        float right = Axis(SDL_SCANCODE_A, SDL_SCANCODE_D);
        float up = Axis(SDL_SCANCODE_Q, SDL_SCANCODE_E);
        float back = Axis(SDL_SCANCODE_W, SDL_SCANCODE_S);
        bool isShiftHeld = _held.Contains(SDL_SCANCODE_LSHIFT) || _held.Contains(SDL_SCANCODE_RSHIFT);
        return new Vector3(right, up, back) * (isShiftHeld ? ShiftSpeedFactor : 1);
    }

    private Vector2 TurnInput() =>
        new(Axis(SDL_SCANCODE_LEFT, SDL_SCANCODE_RIGHT), Axis(SDL_SCANCODE_UP, SDL_SCANCODE_DOWN));

    private float Axis(SDL_Scancode negative, SDL_Scancode positive) =>
        (_held.Contains(positive) ? 1 : 0) - (_held.Contains(negative) ? 1 : 0);

    private void HandleEvent(SDL_Event sdlEvent)
    {
        _gui.HandleEvent(sdlEvent);
        _framesOwed = Math.Max(_framesOwed, FramesNeededAfter(sdlEvent.Type));
        switch (sdlEvent.Type)
        {
            case SDL_EventType.SDL_EVENT_QUIT or SDL_EventType.SDL_EVENT_WINDOW_CLOSE_REQUESTED:
                _isClosed = true;
                break;
            case SDL_EventType.SDL_EVENT_DROP_FILE when sdlEvent.drop.GetData() is { } path:
                _loop.Change(host => host.OpenDropped(path));
                break;
            case SDL_EventType.SDL_EVENT_KEY_DOWN when !ImGui.GetIO().WantTextInput:
                HandleKeyDown(sdlEvent.key);
                break;
            case SDL_EventType.SDL_EVENT_KEY_UP:
                _held.Remove(sdlEvent.key.scancode);
                break;
        }
    }

    /// <summary>The number of extra frames that the window draws after an event.</summary>
    private int FramesNeededAfter(SDL_EventType type)
    {
        if (type != SDL_EventType.SDL_EVENT_USER)
            return FramesAfterInput;

        // The scene's thread has a new picture. One at a low resolution will soon be followed by another.
        return _loop.Status.Scale < 1 ? 0 : 1;
    }

    private void HandleKeyDown(in SDL_KeyboardEvent key)
    {
        if ((key.mod & SDL_Keymod.SDL_KMOD_CTRL) != 0)
        {
            _isClosed |= key.key == SDL_Keycode.SDLK_Q;
            return;
        }

        var code = key.scancode;
        if (code == SDL_SCANCODE_ESCAPE)
        {
            HandleEscape();
            return;
        }

        // Only the keys that step through frames repeat while they are held.
        bool isNewPress = _held.Add(code);
        if (isNewPress || code is SDL_SCANCODE_COMMA or SDL_SCANCODE_PERIOD)
            Array.Find(_state.Shortcuts, shortcut => shortcut.Key == code)?.Run();
    }

    /// <summary>Dismisses whatever is over the picture or, if nothing is, leaves full screen.</summary>
    private void HandleEscape()
    {
        string? error = _loop.Status.Error;
        bool hasOverlay = _state.IsPlacing || _state.ShowsHelp || !ReferenceEquals(_state.HiddenError, error);
        if (!hasOverlay)
            _window.IsFullScreen = false;

        _state.IsPlacing = false;
        _state.ShowsHelp = false;
        _state.HiddenError = error;
    }
}
