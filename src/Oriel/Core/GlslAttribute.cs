namespace Oriel;

/// <summary>
/// Marks a type that the shaders share, so that it has one definition for both languages. scripts/compile-shaders.sh
/// writes its GLSL twin, with its comments, into <c>Shaders/Generated/FILE.glsl</c>.
/// </summary>
/// <remarks>
/// A struct becomes a GLSL struct, or a block if it has a <see cref="Layout"/>. An enum becomes constants that are
/// prefixed with its name, or feature switches if it has a <see cref="SpecializationConstant"/>. A static class gives
/// its constants.
/// </remarks>
[AttributeUsage(AttributeTargets.Struct | AttributeTargets.Enum | AttributeTargets.Class)]
internal sealed class GlslAttribute(string file) : Attribute
{
    public string File => file;

    /// <summary>The layout qualifiers of a uniform block, such as <c>push_constant</c>.</summary>
    public string? Layout { get; init; }

    /// <summary>The name by which shaders read the block.</summary>
    public string? Instance { get; init; }

    /// <summary>
    /// The ID of the specialisation constant that holds an enum's bits. Each member becomes a <c>bool</c>. A member
    /// whose name ends in "Field" is the mask of a number instead, and becomes a <c>uint</c>.
    /// </summary>
    public int SpecializationConstant { get; init; } = -1;
}
