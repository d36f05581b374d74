namespace Oriel.Displays;

/// <summary>
/// Whether a render pass drew directly into the display provider's texture. Each value but <see cref="Direct"/> is a
/// reason why it needed an intermediate image and a copy.
/// </summary>
public enum RenderPath
{
    /// <summary>The pass drew directly into the texture.</summary>
    Direct,

    /// <summary>Glass or edge detection reads neighbouring pixels, or grading has a pass of its own.</summary>
    ScreenEffect,

    /// <summary>The pass's two views are not in consecutive array layers, which multiview requires.</summary>
    LayoutMismatch,

    /// <summary>The texture's size is locked, and the render scale is not 1.</summary>
    LockedSize,

    /// <summary>The texture is write-only, and the app wants to read the frame back.</summary>
    WriteOnlyReadBack,

    /// <summary>The pass's two views have different viewports, and multiview has only one.</summary>
    PartialViewport,

    /// <summary>The driver has a known bug in resolving MSAA into that array layer.</summary>
    DriverFault,

    /// <summary>The shadow mask reads the depth buffer, which without MSAA would be the provider's own.</summary>
    DepthIsRead,
}
