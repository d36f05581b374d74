namespace Oriel.Displays;

/// <summary>How surfaces receive shadows.</summary>
public enum ShadowMode
{
    /// <summary>Each surface samples the shadow maps in its own shader, so the frame needs no depth prepass.</summary>
    Forward,

    /// <summary>
    /// A depth prepass is followed by a screen-space shadow mask, for the first four shadow-casting lights of a space.
    /// A surface that is not seen directly, or does not lie at the mask's depth, is shadowed as in
    /// <see cref="Forward"/>.
    /// </summary>
    Mask,

    /// <summary>No light casts shadows.</summary>
    Off,
}
