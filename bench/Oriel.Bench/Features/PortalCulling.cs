using Oriel.Displays;

namespace Oriel.Bench;

/// <summary>
/// Measures the draws and GPU time that culling saves on the <c>portal-grid</c> example, and whether portals that are
/// out of view cost any. The cases are drawn one after another, each by <see cref="Bench.MedianFrame"/>.
/// </summary>
internal static class PortalCulling
{
    // The portals that are out of view stand in a row, far to the right.
    private const int UnseenPortals = 100;
    private const int RowStartMetres = 40;
    private const int RowSpacingMetres = 3;

    public static void Table(Bench bench)
    {
        var scene = Bench.LoadExample("portal-grid");
        var unculled = bench.MedianFrame(scene, new RenderSettings { Culling = false });

        bench.Header("`portal-grid`", "portal views", "draws", "fewer draws", "relative time");
        AddRow("culling off", unculled);
        AddRow("culling on", bench.MedianFrame(scene));

        for (int i = 0; i < UnseenPortals; i++)
        {
            var position = new Vector3(RowStartMetres + RowSpacingMetres * i, 1, 0);
            scene.Main.Add(new Portal(2, 2) { Position = position, To = scene.Spaces[1] });
        }
        AddRow($"on, with {UnseenPortals} more portals out of view", bench.MedianFrame(scene));

        void AddRow(string name, FrameStats frame)
        {
            double percentFewerDraws = 100 - 100.0 * frame.Draws / unculled.Draws;
            double relativeTime = frame.GpuMs / unculled.GpuMs;
            bench.Row(name, frame.PortalViews, frame.Draws, $"{percentFewerDraws:F0}%", $"{relativeTime:F2}");
        }
    }
}
