using System.Diagnostics;
using ImGuiNET;
using SDL;
using static SDL.SDL_Scancode;

namespace Oriel.Viewer;

/// <summary>
/// The window's thread: it takes input, tells the scene's thread what to draw, and shows the newest picture under the
/// panel.
/// </summary>
internal sealed class ViewerApp : IDisposable
{
    // ImGui takes queued input one change to a frame, and lays out a new box over two.
    private const int FramesAfterInput = 4;
    private const int BusyWaitMs = 15;
    private const int IdleWaitMs = 500;

    private readonly SdlWindow _window;
    private readonly SceneLoop _loop;
    private readonly CancellationToken _stop;
    private readonly Gui _gui;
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
        _gui = new Gui(window);
        _state = new ViewerState(window, loop, options.Stereo);
        _panel = new SettingsPanel(_state, loop);
        _picture = new PictureArea(window, _state, loop);
        _overlays = new Overlays(_state, notices);
    }

    public void Run()
    {
        long last = Stopwatch.GetTimestamp();
        Action<SDL_Event> take = Take;
        while (!_isClosed && !_stop.IsCancellationRequested && !_loop.HasEnded())
        {
            // Keys count from the frame after they went down, or a tap after an idle wait would count for all of it.
            var (way, turn) = Steering();
            bool isBusy = _framesOwed-- > 0 || way != Vector3.Zero || turn != Vector2.Zero;
            SdlWindow.TakeEvents(isBusy ? BusyWaitMs : IdleWaitMs, take);
            float seconds = (float)Stopwatch.GetElapsedTime(last).TotalSeconds;
            last = Stopwatch.GetTimestamp();

            var report = _loop.Report;
            if (report.Visit != _state.Request.Head.Visit)
                _state.Navigator.Reset(report.Start, report.OrbitMetres);
            if (report.Frame.Count == 0)
                _state.Navigator.Move(way, turn, MathF.Min(seconds, 0.25f));
            var area = _window.IsMinimised ? default : Draw(report, seconds);
            _loop.Ask(
                _state.Request = _state.Request with
                {
                    Pixels = Size.Round(area.Size),
                    Head = (report.Visit, _state.Navigator.Head),
                }
            );
        }
    }

    public void Dispose() => _gui.Dispose();

    private RectangleF Draw(Report report, float seconds)
    {
        if (report.PortalJson != _copiedJson)
        {
            SDL3.SDL_SetClipboardText(_copiedJson = report.PortalJson);
            _state.IsPlacing = false;
        }

        _window.Title = $"{report.Name}, in {report.Space} - Oriel";
        _gui.Begin(seconds);
        var area = _panel.Draw(report);
        _picture.Lay(area, report);
        _overlays.Draw(report, area);
        _window.Clear();
        _picture.Draw();
        _gui.Draw();
        _window.Present();
        return area;
    }

    private (Vector3 Way, Vector2 Turn) Steering()
    {
        float Axis(SDL_Scancode less, SDL_Scancode more) =>
            (_held.Contains(more) ? 1 : 0) - (_held.Contains(less) ? 1 : 0);
        var way = new Vector3(
            Axis(SDL_SCANCODE_A, SDL_SCANCODE_D),
            Axis(SDL_SCANCODE_Q, SDL_SCANCODE_E),
            Axis(SDL_SCANCODE_W, SDL_SCANCODE_S)
        );
        return (
            way * (_held.Contains(SDL_SCANCODE_LSHIFT) || _held.Contains(SDL_SCANCODE_RSHIFT) ? 3 : 1),
            new Vector2(Axis(SDL_SCANCODE_LEFT, SDL_SCANCODE_RIGHT), Axis(SDL_SCANCODE_UP, SDL_SCANCODE_DOWN))
        );
    }

    private void Take(SDL_Event happened)
    {
        _gui.Take(happened);
        _framesOwed = Math.Max(
            _framesOwed,
            happened.Type == SDL_EventType.SDL_EVENT_USER ? (_loop.Report.Scale < 1 ? 0 : 1) : FramesAfterInput
        );
        switch (happened.Type)
        {
            case SDL_EventType.SDL_EVENT_QUIT or SDL_EventType.SDL_EVENT_WINDOW_CLOSE_REQUESTED:
                _isClosed = true;
                break;
            case SDL_EventType.SDL_EVENT_DROP_FILE when happened.drop.GetData() is { } path:
                _loop.Change(stage => stage.OpenDropped(path));
                break;
            case SDL_EventType.SDL_EVENT_KEY_DOWN when !ImGui.GetIO().WantTextInput:
                Press(happened.key);
                break;
            case SDL_EventType.SDL_EVENT_KEY_UP:
                _held.Remove(happened.key.scancode);
                break;
        }
    }

    /// <summary>Of whatever is over the picture, or else of full screen.</summary>
    private void BackOut()
    {
        if (!_state.IsPlacing && !_state.ShowsHelp && ReferenceEquals(_state.HiddenError, _loop.Report.Error))
            _window.IsFullScreen = false;
        _state.IsPlacing = false;
        _state.ShowsHelp = false;
        _state.HiddenError = _loop.Report.Error;
    }

    private void Press(in SDL_KeyboardEvent key)
    {
        var code = key.scancode;
        if ((key.mod & SDL_Keymod.SDL_KMOD_CTRL) != 0)
        {
            _isClosed |= key.key == SDL_Keycode.SDLK_Q;
        }
        else if (code == SDL_SCANCODE_ESCAPE)
        {
            BackOut();
        }
        else if (_held.Add(code) || code is SDL_SCANCODE_COMMA or SDL_SCANCODE_PERIOD)
        {
            Array.Find(_state.Shortcuts, shortcut => shortcut.Key == code)?.Run();
        }
    }
}
