using ImGuiNET;

namespace Oriel.Viewer;

/// <summary>
/// Shows the picture in the window, and handles the mouse over it: looking around, dragging a split's line, and picking
/// a portal's corners.
/// </summary>
internal sealed class PictureArea(SdlWindow window, ViewerState state, SceneLoop loop)
{
    private const ImGuiWindowFlags WindowFlags =
        Widgets.Fixed
        | ImGuiWindowFlags.NoBackground
        | ImGuiWindowFlags.NoScrollbar
        | ImGuiWindowFlags.NoBringToFrontOnFocus;

    // A split's line can be grabbed from this many font sizes away.
    private const float GrabDistanceEms = 0.75f;
    private const float OutlinePixels = 2;
    private const uint White = 0xFFFFFFFF;

    // The handle on a split's line, in pixels at a display scale of 1.
    private static readonly Vector2 HandleHalfSize = new(6, 22);
    private static readonly Vector2 GripHalfSize = new(2, 14);

    private readonly PictureTexture[] _sides = [new(window), new(window)];
    private (int Sides, int Eyes) _shown = (1, 1);
    private RectangleF _area;
    private bool _isDraggingSplit;

    private bool IsSplit => _shown.Sides == 2;

    /// <summary>
    /// Takes the newest picture, fits it into the available area, and adds its widgets to ImGui's frame.
    /// </summary>
    public void Update(RectangleF available, SceneStatus status)
    {
        _shown = loop.Pictures.Take(_sides) ?? _shown;
        _area = _sides[0].FitInto(available);

        var size = new Vector2(available.Width, available.Height);
        ImGui.SetNextWindowPos(new Vector2(available.X, available.Y));
        ImGui.SetNextWindowSize(size);
        ImGui.PushStyleVar(ImGuiStyleVar.WindowPadding, Vector2.Zero);
        ImGui.Begin("picture", WindowFlags);

        // A button over the whole area gets the mouse input that no other widget takes.
        var buttons = ImGuiButtonFlags.MouseButtonLeft | ImGuiButtonFlags.MouseButtonRight;
        ImGui.InvisibleButton("all", Vector2.Max(size, Vector2.One), buttons);
        HandleMouse(status.IsSteerable);

        if (IsSplit)
        {
            for (int eye = 0; eye < _shown.Eyes; eye++)
            {
                DrawSplitLine(eye);
            }
        }

        if (state.IsPlacing && status.FirstCorner is { } corner)
            DrawPortalOutline(corner);

        ImGui.End();
        ImGui.PopStyleVar();
    }

    /// <summary>Draws the picture itself, which goes under everything that ImGui draws.</summary>
    public void Draw()
    {
        _sides[0].Draw(_area);
        if (!IsSplit)
            return;

        for (int eye = 0; eye < _shown.Eyes; eye++)
        {
            _sides[1].Draw(_area, from: (eye + state.SplitFraction) / _shown.Eyes, to: (eye + 1f) / _shown.Eyes);
        }
    }

    /// <summary>Converts a place in an eye's picture, from 0 to 1, to the window's pixels.</summary>
    private Vector2 ToWindow(int eye, Vector2 place)
    {
        float x = _area.X + (eye + place.X) * _area.Width / _shown.Eyes;
        float y = _area.Y + place.Y * _area.Height;
        return Vector2.Round(new Vector2(x, y));
    }

    private (int Eye, Vector2 Place) FromWindow(Vector2 pixels)
    {
        float eyesAcross = (pixels.X - _area.X) / _area.Width * _shown.Eyes;
        int eye = Math.Clamp((int)eyesAcross, 0, _shown.Eyes - 1);
        return (eye, new Vector2(eyesAcross - eye, (pixels.Y - _area.Y) / _area.Height));
    }

    private void HandleMouse(bool isSteerable)
    {
        var io = ImGui.GetIO();
        var (eye, place) = FromWindow(io.MousePos);
        bool isJustPressed = ImGui.IsItemActivated();
        bool isHeld = ImGui.IsItemActive();
        if (isJustPressed)
        {
            float splitX = ToWindow(eye, new Vector2(state.SplitFraction, 0)).X;
            _isDraggingSplit = IsSplit && MathF.Abs(io.MousePos.X - splitX) < GrabDistanceEms * ImGui.GetFontSize();
        }

        // While a portal is being placed, the left button picks corners, and only the right one looks around.
        bool canLook = isSteerable && (!state.IsPlacing || ImGui.IsMouseDown(ImGuiMouseButton.Right));
        if (ImGui.IsItemClicked() && state.IsPlacing && !_isDraggingSplit)
        {
            loop.PickCorner(eye, place);
        }
        else if (isHeld && _isDraggingSplit)
        {
            state.SplitFraction = Math.Clamp(place.X, 0, 1);
        }
        else if (isHeld && !isJustPressed && canLook)
        {
            state.Navigator.Drag(io.MouseDelta / window.Scale);
        }

        if (ImGui.IsItemHovered() && io.MouseWheel != 0 && isSteerable)
            state.Navigator.Scroll(io.MouseWheel);
    }

    private void DrawSplitLine(int eye)
    {
        float scale = MathF.Round(window.Scale);
        var top = ToWindow(eye, new Vector2(state.SplitFraction, 0));
        var bottom = ToWindow(eye, new Vector2(state.SplitFraction, 1));
        var middle = Vector2.Round((top + bottom) / 2);

        var list = ImGui.GetWindowDrawList();
        list.AddRectFilled(top - Vector2.UnitX * scale, bottom + Vector2.UnitX * scale, White);
        list.AddRectFilled(middle - HandleHalfSize * scale, middle + HandleHalfSize * scale, White);
        uint gripColor = ImGui.GetColorU32(Theme.Selected);
        list.AddRectFilled(middle - GripHalfSize * scale, middle + GripHalfSize * scale, gripColor);
    }

    private void DrawPortalOutline(Vector2 firstCorner)
    {
        var list = ImGui.GetWindowDrawList();
        uint color = ImGui.GetColorU32(Theme.Changed);
        list.AddRect(ToWindow(0, firstCorner), ImGui.GetMousePos(), color, 0, ImDrawFlags.None, OutlinePixels);
    }
}
