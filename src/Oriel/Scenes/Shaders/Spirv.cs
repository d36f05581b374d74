using System.Runtime.InteropServices;

namespace Oriel;

/// <summary>
/// What Oriel needs of the SPIR-V specification's binary form. An instruction is its words, with the opcode in the
/// first.
/// </summary>
internal static class Spirv
{
    public const int HeaderWords = 5;
    public const int IdBoundWord = 3;

    public static int IdBound(byte[] module) => MemoryMarshal.Cast<byte, int>(module)[IdBoundWord];

    public static Op OpOf(int[] instruction) => (Op)(instruction[0] & 0xFFFF);

    public static bool IsDeclaration(int[] instruction) => OpOf(instruction) is >= Op.TypeVoid and <= Op.TypeFunction;

    public static List<int[]> Instructions(byte[] module)
    {
        List<int[]> instructions = [];
        for (
            var words = MemoryMarshal.Cast<byte, int>(module)[HeaderWords..];
            !words.IsEmpty;
            words = words[instructions[^1].Length..]
        )
        {
            instructions.Add(words[..Math.Max(words[0] >>> 16, 1)].ToArray());
        }
        return instructions;
    }

    /// <summary>
    /// Whether a word of an instruction is an id and not a literal, for all that a material can hold.
    /// </summary>
    public static bool IsId(Op op, int place) =>
        place > 0
        && op switch
        {
            Op.TypeInt or Op.TypeFloat or Op.Decorate or Op.MemberDecorate or Op.SelectionMerge => place == 1,
            Op.TypeVector
            or Op.TypeMatrix
            or Op.TypeImage
            or Op.Constant
            or Op.Store
            or Op.CopyMemory
            or Op.LoopMerge => place <= 2,
            Op.Load or Op.CompositeExtract or Op.BranchConditional => place <= 3,
            Op.VectorShuffle or Op.CompositeInsert => place <= 4,
            Op.TypePointer => place != 2,
            Op.Function or Op.Variable => place != 3,
            Op.ExtInst => place != 4,
            Op.ImageSampleImplicitLod
            or Op.ImageSampleExplicitLod
            or Op.ImageSampleProjImplicitLod
            or Op.ImageSampleProjExplicitLod
            or Op.ImageFetch => place != 5,
            Op.ImageGather => place != 6,
            Op.Switch => place <= 2 || place % 2 == 0,
            _ => true,
        };
}

internal enum Op
{
    Name = 5,
    ExtInstImport = 11,
    ExtInst = 12,
    Capability = 17,
    TypeVoid = 19,
    TypeInt = 21,
    TypeFloat = 22,
    TypeVector = 23,
    TypeMatrix = 24,
    TypeImage = 25,
    TypeSampledImage = 27,
    TypeArray = 28,
    TypeStruct = 30,
    TypePointer = 32,
    TypeFunction = 33,
    Constant = 43,
    Function = 54,
    Variable = 59,
    Load = 61,
    Store = 62,
    CopyMemory = 63,
    Decorate = 71,
    MemberDecorate = 72,
    VectorShuffle = 79,
    CompositeExtract = 81,
    CompositeInsert = 82,
    ImageSampleImplicitLod = 87,
    ImageSampleExplicitLod = 88,
    ImageSampleProjImplicitLod = 91,
    ImageSampleProjExplicitLod = 92,
    ImageFetch = 95,
    ImageGather = 96,
    LoopMerge = 246,
    SelectionMerge = 247,
    BranchConditional = 250,
    Switch = 251,
    Kill = 252,
}
