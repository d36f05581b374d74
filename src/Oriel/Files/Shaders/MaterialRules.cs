namespace Oriel.Files;

/// <summary>
/// Checks that the SPIR-V of a custom material can be linked into Oriel's shaders and drawn on any GPU.
/// </summary>
internal static class MaterialRules
{
    // Capabilities and storage classes, as the SPIR-V specification numbers them.
    private const int ShaderCapability = 1;
    private const int ImageQueryCapability = 50;
    private const int DerivativeControlCapability = 51;
    private const int UniformConstantStorage = 0;
    private const int PrivateStorage = 6;
    private const int FunctionStorage = 7;

    private const int MaxElements = 4096;

    public static void Check(byte[] spirv, string path)
    {
        // By result id: the value of each constant, and the number of elements in each array or struct type.
        Dictionary<int, long> sizes = [];
        foreach (int[] words in Spirv.Instructions(spirv))
        {
            RecordSize(words, sizes);
            if (FindViolation(words, sizes) is { } cause)
                throw new InputException(path, null, cause);
        }
    }

    private static void RecordSize(int[] words, Dictionary<int, long> sizes)
    {
        switch (Spirv.OpOf(words))
        {
            case Op.Constant when words is [_, _, var id, var value, ..]:
                sizes[id] = (uint)value;
                break;
            case Op.TypeArray when words is [_, var id, var elementType, var lengthId]:
                sizes[id] = sizes.GetValueOrDefault(elementType, 1) * sizes[lengthId];
                break;
            case Op.TypeStruct when words is [_, var id, .. var memberTypes]:
                sizes[id] = memberTypes.Sum(memberType => sizes.GetValueOrDefault(memberType, 1));
                break;
        }
    }

    private static string? FindViolation(int[] words, Dictionary<int, long> sizes) =>
        Spirv.OpOf(words) switch
        {
            Op.Capability when !IsAllowedCapability(capability: words[1]) =>
                "it uses something that a headset's GPU may lack, such as double",
            Op.Variable when !IsAllowedStorage(storageClass: words[3]) =>
                "it declares an input, an output or a buffer, and a material has only uniforms",
            Op.TypeArray or Op.TypeStruct when sizes[words[1]] > MaxElements =>
                $"an array has over {MaxElements} elements; use a texture",
            Op.Kill => "discard is not allowed",
            _ => null,
        };

    private static bool IsAllowedCapability(int capability) =>
        capability is ShaderCapability or ImageQueryCapability or DerivativeControlCapability;

    private static bool IsAllowedStorage(int storageClass) =>
        storageClass is UniformConstantStorage or PrivateStorage or FunctionStorage;
}
