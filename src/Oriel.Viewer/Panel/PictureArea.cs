using ImGuiNET;

namespace Oriel.Viewer;

/// <summary>
/// The picture in the window, and what the mouse does there: look around, drag the split's line, and pick corners.
/// </summary>
internal sealed class PictureArea(SdlWindow window, ViewerState state, SceneLoop loop)
{
    private readonly PictureTexture[] _sides = [new(window), new(window)];
    private (int Sides, int Eyes) _shown = (1, 1);
    private RectangleF _area;
    private bool _dragsLine;

    public void Lay(RectangleF room, Report report)
    {
        _shown = loop.Pictures.Take(_sides) ?? _shown;
        _area = _sides[0].FitInto(room);
        ImGui.SetNextWindowPos(new Vector2(room.X, room.Y));
        ImGui.SetNextWindowSize(new Vector2(room.Width, room.Height));
        ImGui.PushStyleVar(ImGuiStyleVar.WindowPadding, Vector2.Zero);
        ImGui.Begin(
            "picture",
            Widgets.Fixed
                | ImGuiWindowFlags.NoBackground
                | ImGuiWindowFlags.NoScrollbar
                | ImGuiWindowFlags.NoBringToFrontOnFocus
        );
        ImGui.InvisibleButton(
            "all",
            Vector2.Max(new Vector2(room.Width, room.Height), Vector2.One),
            ImGuiButtonFlags.MouseButtonLeft | ImGuiButtonFlags.MouseButtonRight
        );
        Steer(isSteerable: report.Frame.Count == 0);
        for (int eye = 0; _shown.Sides == 2 && eye < _shown.Eyes; eye++)
        {
            DrawLine(eye);
        }
        if (state.IsPlacing && report.FirstCorner is { } corner)
        {
            ImGui
                .GetWindowDrawList()
                .AddRect(InWindow(0, corner), ImGui.GetMousePos(), ImGui.GetColorU32(Theme.Changed), 0, 0, 2);
        }
        ImGui.End();
        ImGui.PopStyleVar();
    }

    public void Draw()
    {
        _sides[0].Draw(_area);
        for (int eye = 0; _shown.Sides == 2 && eye < _shown.Eyes; eye++)
        {
            _sides[1].Draw(_area, (eye + state.SplitFraction) / _shown.Eyes, (eye + 1f) / _shown.Eyes);
        }
    }

    private Vector2 InWindow(int eye, Vector2 place) =>
        Vector2.Round(
            new Vector2(_area.X + (eye + place.X) * _area.Width / _shown.Eyes, _area.Y + place.Y * _area.Height)
        );

    private void Steer(bool isSteerable)
    {
        var io = ImGui.GetIO();
        float across = (io.MousePos.X - _area.X) / _area.Width * _shown.Eyes;
        float reachPixels = 0.75f * ImGui.GetFontSize();
        int eye = Math.Clamp((int)across, 0, _shown.Eyes - 1);
        var place = new Vector2(across - eye, (io.MousePos.Y - _area.Y) / _area.Height);

        if (ImGui.IsItemActivated())
        {
            _dragsLine =
                _shown.Sides == 2
                && MathF.Abs(io.MousePos.X - InWindow(eye, new Vector2(state.SplitFraction, 0)).X) < reachPixels;
        }
        if (ImGui.IsItemClicked() && state.IsPlacing && !_dragsLine)
        {
            loop.PickCorner(eye, place);
        }
        else if (ImGui.IsItemActive() && _dragsLine)
        {
            state.SplitFraction = Math.Clamp(place.X, 0, 1);
        }
        else if (
            ImGui.IsItemActive()
            && !ImGui.IsItemActivated()
            && isSteerable
            && (!state.IsPlacing || ImGui.IsMouseDown(ImGuiMouseButton.Right))
        )
        {
            state.Navigator.Drag(io.MouseDelta / window.Scale);
        }
        if (ImGui.IsItemHovered() && io.MouseWheel != 0 && isSteerable)
            state.Navigator.Scroll(io.MouseWheel);
    }

    private void DrawLine(int eye)
    {
        var list = ImGui.GetWindowDrawList();
        float unit = MathF.Round(window.Scale);
        uint white = uint.MaxValue;
        Vector2 top = InWindow(eye, new Vector2(state.SplitFraction, 0));
        Vector2 bottom = InWindow(eye, new Vector2(state.SplitFraction, 1));
        Vector2 middle = Vector2.Round((top + bottom) / 2);
        list.AddRectFilled(top - Vector2.UnitX * unit, bottom + Vector2.UnitX * unit, white);
        list.AddRectFilled(middle - new Vector2(6, 22) * unit, middle + new Vector2(6, 22) * unit, white);
        list.AddRectFilled(
            middle - new Vector2(2, 14) * unit,
            middle + new Vector2(2, 14) * unit,
            ImGui.GetColorU32(Theme.Selected)
        );
    }
}
