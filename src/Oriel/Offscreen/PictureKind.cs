namespace Oriel.Displays;

/// <summary>Which image <see cref="OffscreenDisplay.ReadPicture"/> returns.</summary>
public enum PictureKind
{
    /// <summary>The virtual image composited over the camera's image, if the environment has one.</summary>
    Composite,

    /// <summary>The virtual image alone. Its alpha says how much of each pixel is virtual.</summary>
    Virtual,

    /// <summary>The part of the virtual image that is nearer than <see cref="OffscreenOptions.SplitMetres"/>.</summary>
    Near,

    /// <summary>
    /// The part of the virtual image that is farther than <see cref="OffscreenOptions.SplitMetres"/>.
    /// </summary>
    Far,
}
