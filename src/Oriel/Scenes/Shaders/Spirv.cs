using System.Runtime.InteropServices;

namespace Oriel;

/// <summary>The parts of SPIR-V's binary format that Oriel needs. An instruction is an array of 32-bit words.</summary>
internal static class Spirv
{
    public const int HeaderWords = 5;
    public const int IdBoundWord = 3;

    // An instruction's first word has the opcode in its low half, and the number of words in its high half.
    private const int OpcodeMask = 0xFFFF;
    private const int WordCountShift = 16;

    public static int IdBound(byte[] module) => MemoryMarshal.Cast<byte, int>(module)[IdBoundWord];

    public static Op OpOf(int[] instruction) => (Op)(instruction[0] & OpcodeMask);

    /// <summary>Whether an instruction declares a type.</summary>
    public static bool IsTypeDeclaration(int[] instruction) =>
        OpOf(instruction) is >= Op.TypeVoid and <= Op.TypeFunction;

    public static List<int[]> Instructions(byte[] module)
    {
        List<int[]> instructions = [];
        var words = MemoryMarshal.Cast<byte, int>(module)[HeaderWords..];
        while (!words.IsEmpty)
        {
            // A damaged module may give a length of 0, which would never advance.
            int length = Math.Max(words[0] >>> WordCountShift, 1);
            instructions.Add(words[..length].ToArray());
            words = words[length..];
        }

        return instructions;
    }

    /// <summary>
    /// Whether the word at an index of an instruction is an id rather than a literal. Word 0 is the opcode. This covers
    /// every instruction that a custom shader may hold.
    /// </summary>
    public static bool IsId(Op op, int word) =>
        word > 0
        && op switch
        {
            Op.TypeInt or Op.TypeFloat or Op.Decorate or Op.MemberDecorate or Op.SelectionMerge => word == 1,
            Op.TypeVector
            or Op.TypeMatrix
            or Op.TypeImage
            or Op.Constant
            or Op.Store
            or Op.CopyMemory
            or Op.LoopMerge => word <= 2,
            Op.Load or Op.CompositeExtract or Op.BranchConditional => word <= 3,
            Op.VectorShuffle or Op.CompositeInsert => word <= 4,
            Op.TypePointer => word != 2,
            Op.Function or Op.Variable => word != 3,
            Op.ExtInst => word != 4,
            Op.ImageSampleImplicitLod
            or Op.ImageSampleExplicitLod
            or Op.ImageSampleProjImplicitLod
            or Op.ImageSampleProjExplicitLod
            or Op.ImageFetch => word != 5,
            Op.ImageGather => word != 6,
            Op.Switch => word <= 2 || word % 2 == 0,
            _ => true,
        };
}

/// <summary>SPIR-V opcodes, with the specification's names and numbers.</summary>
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
