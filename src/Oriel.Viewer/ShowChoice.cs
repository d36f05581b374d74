using Oriel.Files;

namespace Oriel.Viewer;

/// <summary>
/// The one list that the panel and <c>--show</c> choose from: the picture over the camera's, the picture alone, and
/// then the debug views.
/// </summary>
internal static class ShowChoice
{
    public static string Words { get; } = Spelling.ChoicesOf<DebugView>().Replace("none", "composite|virtual");

    public static int IndexOf(DebugView view, bool showsCamera) =>
        showsCamera && view == DebugView.None ? 0 : (int)view + 1;

    public static (DebugView View, bool ShowsCamera) At(int index) => ((DebugView)Math.Max(index - 1, 0), index == 0);
}
