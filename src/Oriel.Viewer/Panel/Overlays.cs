using ImGuiNET;

namespace Oriel.Viewer;

/// <summary>Draws the boxes over the picture: errors, notices, the frame rate, the passes and the help.</summary>
internal sealed class Overlays(ViewerState state, Notices notices)
{
    private const int GraphFrames = 120;
    private const int AveragedFrames = 8;

    // The graph's top is this many times its highest bar.
    private const float GraphHeadroom = 1.4f;
    private const float BackgroundAlpha = 0.92f;

    // Text wraps at these fractions of the picture's width.
    private const float ErrorWidthFraction = 0.85f;
    private const float NoticeWidthFraction = 0.9f;

    private const ImGuiWindowFlags BoxFlags =
        Widgets.Fixed
        | ImGuiWindowFlags.AlwaysAutoResize
        | ImGuiWindowFlags.NoInputs
        | ImGuiWindowFlags.NoFocusOnAppearing;

    // In multiples of the font size.
    private static readonly Vector2 GraphSizeEms = new(22.5f, 4);

    private static readonly (string Keys, string Effect)[] SteeringHelp =
    [
        ("W A S D, Q E", "Walk, and go down and up. Shift is faster"),
        ("Drag, or the arrows", "Look around"),
        ("Wheel", "Walking speed, or an orbit's distance"),
        ("Drop a file", "Open a scene, a model, a scan or a recording"),
        ("Ctrl+Q", "Quit"),
    ];

    private readonly float[] _frameMs = new float[GraphFrames];
    private FrameStats? _lastStats;

    public void Draw(SceneStatus status, RectangleF area)
    {
        if (status.Stats != _lastStats)
        {
            Array.Copy(_frameMs, 1, _frameMs, 0, GraphFrames - 1);
            _frameMs[^1] = (float)status.FrameMs;
            _lastStats = status.Stats;
        }

        if (status.Error is { } error && !ReferenceEquals(error, state.HiddenError))
            Box("error", area, anchor: new(0.5f, 0), () => DrawError(error, area));

        // The frame rate moves down to make room for an error.
        if (state.ShowsRate || state.ShowsPasses)
            Box("rate", area, anchor: new(0, status.Error is null ? 0 : 0.5f), () => DrawRate(status));
        if (state.ShowsHelp)
            Box("help", area, anchor: new(0.5f, 0.5f), DrawHelp);

        Notice[] recent = [.. notices.Recent];
        string[] hints = [.. Hints(status)];
        if (recent.Length > 0 || hints.Length > 0)
            Box("notices", area, anchor: new(0, 1), () => DrawNotices(recent, hints, area));
    }

    /// <summary>
    /// Draws a box in an area. An anchor of (0, 0) puts it at the top left, and (1, 1) at the bottom right.
    /// </summary>
    private static void Box(string name, RectangleF area, Vector2 anchor, Action contents)
    {
        var margin = ImGui.GetStyle().WindowPadding;
        var topLeft = new Vector2(area.X, area.Y) + margin;
        var size = new Vector2(area.Width, area.Height) - 2 * margin;
        ImGui.SetNextWindowPos(topLeft + size * anchor, ImGuiCond.Always, pivot: anchor);
        ImGui.SetNextWindowBgAlpha(BackgroundAlpha);
        ImGui.Begin(name, BoxFlags);
        contents();
        ImGui.End();
    }

    private static void DrawError(string error, RectangleF area)
    {
        const string Hint = "The picture is of the last scene and settings that worked. Esc hides this.";
        float wrapPixels = ErrorWidthFraction * area.Width;
        Widgets.Text(error, Theme.Error, wrapPixels);
        Widgets.Text(Hint, Theme.Faint, wrapPixels);
    }

    private static void DrawNotices(Notice[] recent, string[] hints, RectangleF area)
    {
        float wrapPixels = NoticeWidthFraction * area.Width;
        foreach (var notice in recent)
        {
            Widgets.Text(notice.Text, notice.IsWarning ? Theme.Changed : null, wrapPixels);
        }

        foreach (string hint in hints)
        {
            Widgets.Text(hint, Theme.Accent, wrapPixels);
        }
    }

    private static void DrawPassTable(FrameStats stats)
    {
        string[] headings = ["pass", "ms", "draws", "MB in", "MB out"];
        if (!ImGui.BeginTable("passes", headings.Length, ImGuiTableFlags.SizingFixedFit))
            return;

        DrawCells(headings, Theme.Faint);
        foreach (var passes in stats.Passes.GroupBy(pass => pass.Name))
        {
            DrawCells(Totals(passes.Key, passes));
        }

        DrawCells(Totals("all", stats.Passes), Theme.Accent);
        ImGui.EndTable();
    }

    private static string[] Totals(string name, IEnumerable<PassStats> passes) =>
        [
            name,
            $"{passes.Sum(pass => pass.GpuMs):F1}",
            $"{passes.Sum(pass => pass.Draws)}",
            $"{passes.Sum(pass => pass.LoadedBytes) / 1e6:F1}",
            $"{passes.Sum(pass => pass.StoredBytes) / 1e6:F1}",
        ];

    /// <summary>Fills the next cells of a table.</summary>
    private static void DrawCells(ReadOnlySpan<string> cells, Vector4? color = null)
    {
        foreach (string cell in cells)
        {
            ImGui.TableNextColumn();
            Widgets.Text(cell, color);
        }
    }

    /// <summary>The lines that say what the viewer is doing, or what it waits for.</summary>
    private IEnumerable<string> Hints(SceneStatus status)
    {
        if (status.Stats is null && status.Error is null)
            yield return "Preparing the first frame";
        if (status.Scale < 1)
            yield return $"Drawn at {status.Scale * 100:F0}% of the size while the view changes";
        if (status.RecordedFrames is { } frames)
            yield return $"Recording frame {frames}. F9 ends it";
        if (state.IsPlacing && status.FirstCorner is null)
            yield return "Click one corner on a real surface";
        if (state.IsPlacing && status.FirstCorner is not null)
            yield return "Click the opposite corner";
    }

    private void DrawRate(SceneStatus status)
    {
        // Before the first frame, the rate is 0.
        float meanMs = _frameMs[^AveragedFrames..].Where(ms => ms > 0).DefaultIfEmpty(float.PositiveInfinity).Average();
        Widgets.Text($"{1000 / meanMs:F1} frames a second, {status.FrameMs:F0} ms");
        if (!state.ShowsPasses || status.Stats is not { } stats)
            return;

        float maxMs = _frameMs.Max();
        ImGui.PlotHistogram(
            "##times",
            ref _frameMs[0],
            GraphFrames,
            values_offset: 0,
            $"up to {maxMs:F0} ms",
            scale_min: 0,
            scale_max: GraphHeadroom * maxMs,
            GraphSizeEms * ImGui.GetFontSize()
        );
        DrawPassTable(stats);
        Widgets.Text($"The library took {stats.CpuMs:F1} ms on the CPU.", Theme.Faint);
    }

    private void DrawHelp()
    {
        if (!ImGui.BeginTable("keys", 2, ImGuiTableFlags.SizingFixedFit))
            return;

        var shortcuts = state.Shortcuts.Select(shortcut => (shortcut.KeyName, shortcut.Name));
        foreach (var (keys, effect) in SteeringHelp.Concat(shortcuts))
        {
            DrawCells([keys], Theme.Accent);
            DrawCells([effect]);
        }

        ImGui.EndTable();
    }
}
