using Oriel.Files;

namespace Oriel.Viewer;

/// <summary>
/// The choices of the panel's Show list and of <c>--show</c>. Index 0 is the virtual image over the camera's, 1 is the
/// virtual image alone, and the debug views follow.
/// </summary>
internal static class ShowChoice
{
    /// <summary>The names of the choices, separated by bars.</summary>
    public static string Words { get; } = Spelling.ChoicesOf<DebugView>().Replace("none", "composite|virtual");

    public static int IndexOf(DebugView view, bool showsCamera) =>
        showsCamera && view == DebugView.None ? 0 : (int)view + 1;

    public static (DebugView View, bool ShowsCamera) At(int index) =>
        index == 0 ? (DebugView.None, true) : ((DebugView)(index - 1), false);
}
