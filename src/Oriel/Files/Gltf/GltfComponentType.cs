namespace Oriel.Files;

/// <summary>The type of each number in an accessor, by glTF's codes.</summary>
internal enum GltfComponentType
{
    SignedByte = 5120,
    UnsignedByte = 5121,
    SignedShort = 5122,
    UnsignedShort = 5123,
    UnsignedInt = 5125,
    Float = 5126,
}
