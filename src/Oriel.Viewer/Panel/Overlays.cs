using ImGuiNET;

namespace Oriel.Viewer;

/// <summary>What is written over the picture: errors and notices, the frame rate, the passes, and the help.</summary>
internal sealed class Overlays(ViewerState state, Notices notices)
{
    private const int GraphFrames = 120;

    private static readonly (string Keys, string Effect)[] Steering =
    [
        ("W A S D, Q E", "Walk, and go down and up. Shift is faster"),
        ("Drag, or the arrows", "Look around"),
        ("Wheel", "Walking speed, or an orbit's distance"),
        ("Drop a file", "Open a scene, a model, a scan or a recording"),
        ("Ctrl+Q", "Quit"),
    ];

    private readonly float[] _frameMs = new float[GraphFrames];
    private FrameStats? _counted;

    public void Draw(Report report, RectangleF area)
    {
        if (report.Stats != _counted)
        {
            Array.Copy(_frameMs, 1, _frameMs, 0, GraphFrames - 1);
            _frameMs[^1] = (float)report.FrameMs;
            _counted = report.Stats;
        }

        if (report.Error is { } error && !ReferenceEquals(error, state.HiddenError))
            Box("error", area, new Vector2(0.5f, 0), () => DrawError(error, area));
        if (state.ShowsRate || state.ShowsPasses)
            Box("rate", area, new Vector2(0, report.Error is null ? 0 : 0.5f), () => DrawRate(report));
        if (state.ShowsHelp)
            Box("help", area, new Vector2(0.5f), DrawHelp);
        (string Text, Vector4? Color)[] lines =
        [
            .. notices.Recent.Select(line => (line.Text, line.IsWarning ? Theme.Changed : (Vector4?)null)),
            .. Status(report).Select(text => (text, (Vector4?)Theme.Accent)),
        ];
        if (lines.Length > 0)
        {
            Box("notices", area, Vector2.UnitY, () =>
                Array.ForEach(lines, line => Widgets.Text(line.Text, line.Color, 0.9f * area.Width))
            );
        }
    }

    /// <summary>The anchor is a share of the area, and of the box too.</summary>
    private static void Box(string name, RectangleF area, Vector2 anchor, Action contents)
    {
        var margin = ImGui.GetStyle().WindowPadding;
        ImGui.SetNextWindowPos(
            new Vector2(area.X, area.Y) + margin + (new Vector2(area.Width, area.Height) - 2 * margin) * anchor,
            ImGuiCond.Always,
            anchor
        );
        ImGui.SetNextWindowBgAlpha(0.92f);
        ImGui.Begin(
            name,
            Widgets.Fixed
                | ImGuiWindowFlags.AlwaysAutoResize
                | ImGuiWindowFlags.NoInputs
                | ImGuiWindowFlags.NoFocusOnAppearing
        );
        contents();
        ImGui.End();
    }

    private static void DrawError(string error, RectangleF area)
    {
        Widgets.Text(error, Theme.Fault, 0.85f * area.Width);
        Widgets.Text(
            "The picture is of the last scene and settings that worked. Esc hides this.",
            Theme.Faint,
            0.85f * area.Width
        );
    }

    private static void Table(string name, int columns, IEnumerable<string[]> rows, Func<int, int, Vector4?> colorOf)
    {
        if (!ImGui.BeginTable(name, columns, ImGuiTableFlags.SizingFixedFit))
            return;
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, cell) in cells.Index())
            {
                ImGui.TableNextColumn();
                Widgets.Text(cell, colorOf(row, column));
            }
        }

        ImGui.EndTable();
    }

    private IEnumerable<string> Status(Report report)
    {
        if (report.Stats is null && report.Error is null)
            yield return "Preparing the first frame";
        if (report.Scale < 1)
            yield return $"Drawn at {report.Scale * 100:F0}% of the size while the view changes";
        if (report.RecordedFrames is { } frames)
            yield return $"Recording frame {frames}. F9 ends it";
        if (state.IsPlacing)
        {
            yield return report.FirstCorner is null
                ? "Click one corner on a real surface"
                : "Click the opposite corner";
        }
    }

    private void DrawRate(Report report)
    {
        float recentMs = _frameMs[^8..].Where(ms => ms > 0).DefaultIfEmpty(float.PositiveInfinity).Average();
        Widgets.Text($"{1000 / recentMs:F1} frames a second, {report.FrameMs:F0} ms");
        if (!state.ShowsPasses || report.Stats is not { } stats)
            return;

        ImGui.PlotHistogram(
            "##times",
            ref _frameMs[0],
            GraphFrames,
            0,
            $"up to {_frameMs.Max():F0} ms",
            0,
            1.4f * _frameMs.Max(),
            new Vector2(22.5f, 4) * ImGui.GetFontSize()
        );
        var passes = stats.Passes.GroupBy(pass => pass.Name).Select(same => Row(same.Key, same)).ToList();
        Table(
            "passes",
            5,
            [
                ["pass", "ms", "draws", "MB in", "MB out"],
                .. passes,
                Row("all", stats.Passes),
            ],
            (row, _) =>
                row == 0 ? Theme.Faint
                : row > passes.Count ? Theme.Accent
                : null
        );
        Widgets.Text($"The library took {stats.CpuMs:F1} ms on the CPU.", Theme.Faint);

        static string[] Row(string name, IEnumerable<PassStats> passes) =>
            [
                name,
                $"{passes.Sum(pass => pass.GpuMs):F1}",
                $"{passes.Sum(pass => pass.Draws)}",
                $"{passes.Sum(pass => pass.LoadedBytes) / 1e6:F1}",
                $"{passes.Sum(pass => pass.StoredBytes) / 1e6:F1}",
            ];
    }

    private void DrawHelp() =>
        Table(
            "keys",
            2,
            [
                .. Steering.Select(row => (string[])[row.Keys, row.Effect]),
                .. state.Shortcuts.Select(shortcut => (string[])[shortcut.KeyName, shortcut.Name]),
            ],
            (_, column) => column == 0 ? Theme.Accent : null
        );
}
