using System.Collections.Immutable;

namespace Oriel.Viewer;

/// <summary>
/// All the panel's controls for one scene, by page. The window's thread only reads them, and the scene's thread applies
/// their values.
/// </summary>
internal sealed class ControlList
{
    public const int WorldPage = 0;
    public const int PortalsPage = 1;

    public static readonly string[] PageNames = ["World", "Portals", "Fades", "Picture", "Grade"];

    private readonly Control[] _all;

    // The keys of the controls that the user has ever set.
    private readonly HashSet<string> _touched;

    /// <summary>
    /// Makes the controls. Those of an <paramref name="earlier"/> list for the same scene are kept, because they know
    /// the values from before the panel changed them.
    /// </summary>
    public ControlList(ViewerContent content, IReadOnlyList<int> sampleCounts, ControlList? earlier = null)
    {
        Pages =
        [
            ControlPages.World(content),
            ControlPages.Portals(content),
            ControlPages.Fades(content.Scene),
            ControlPages.Picture(content, sampleCounts),
            ControlPages.Grade(content),
        ];

        var known = (earlier?._all ?? []).ToDictionary(control => control.Key);
        var arrays = Pages.SelectMany(page => page).SelectMany(section => section.ControlArrays).ToList();
        foreach (var controls in arrays)
        {
            for (int i = 0; i < controls.Length; i++)
            {
                controls[i] = known.GetValueOrDefault(controls[i].Key, controls[i]);
            }
        }

        _all = [.. arrays.SelectMany(controls => controls)];
        _touched = earlier?._touched ?? [];
    }

    public Section[][] Pages { get; }

    /// <summary>Removes the values that belong to single portals and objects.</summary>
    public static ImmutableDictionary<string, float> WithoutOwned(ImmutableDictionary<string, float> chosen) =>
        chosen.RemoveRange(chosen.Keys.Where(Control.IsOwnedKey));

    /// <summary>
    /// Applies the chosen values to the scene and to <paramref name="setup"/>, which it returns. A control that is no
    /// longer chosen goes back to its initial value. One that has never been chosen is left alone, since the app may be
    /// changing it.
    /// </summary>
    public FrameSetup Apply(ImmutableDictionary<string, float> chosen, FrameSetup setup)
    {
        _touched.UnionWith(chosen.Keys);
        foreach (var control in _all)
        {
            if (_touched.Contains(control.Key))
                control.Set(setup, chosen.TryGetValue(control.Key, out float value) ? value : control.Initial);
        }

        return setup;
    }
}
