using System.Runtime.InteropServices;
using System.Text;

namespace Oriel.Rendering;

/// <summary>
/// Links a user's compiled material, the guest, into one of the renderer's fragment shaders, the host. The guest's
/// <c>main</c> replaces the host's stub, <c>orielMaterial</c>. For every other name that starts with "oriel", the
/// host's definition holds. Nothing else is shared, so the two cannot collide, and a guest works with the hosts of any
/// release.
/// </summary>
/// <remarks>An instruction is an array of words. The first holds its opcode, and the operands follow.</remarks>
internal sealed class SpirvLinker
{
    /// <summary>The word that holds the result ID of a type or an import, and the target of a name.</summary>
    private const int IdWord = 1;

    /// <summary>
    /// The word that holds the result ID of an instruction that has a result type, such as a function.
    /// </summary>
    private const int TypedIdWord = 2;

    private readonly List<int[]> _host;
    private readonly List<int[]> _guest;

    // A guest ID becomes the host's if it is listed here. Any other moves up past all of the host's.
    private readonly Dictionary<int, int> _guestToHost = [];
    private readonly int _firstGuestId;

    private SpirvLinker(byte[] host, byte[] guest)
    {
        _host = Spirv.Instructions(host);
        _guest = Spirv.Instructions(guest);
        _firstGuestId = Spirv.IdBound(host);
    }

    public static byte[] Link(byte[] host, byte[] guest)
    {
        int[] header = MemoryMarshal.Cast<byte, int>(host)[..Spirv.HeaderWords].ToArray();
        header[Spirv.IdBoundWord] += Spirv.IdBound(guest);
        int[] words = [.. header, .. new SpirvLinker(host, guest).Merge().SelectMany(instruction => instruction)];
        return MemoryMarshal.AsBytes(words.AsSpan()).ToArray();
    }

    private IEnumerable<int[]> Merge()
    {
        var hostNames = SharedNames(_host);
        var guestNames = SharedNames(_guest);
        foreach (var (name, id) in guestNames.Where(named => named.Key != "main"))
        {
            _guestToHost[id] = hostNames[name];
        }
        var definedByHost = _guestToHost.Keys.ToHashSet();

        // glslang appends a bracket and the parameters' types to a function's name.
        int stub = hostNames["orielMaterial("];
        _guestToHost[guestNames["main"]] = stub;
        _guestToHost[GlslImportOf(_guest)] = GlslImportOf(_host);
        var guestDeclarations = MergeDeclarations(definedByHost);

        var hostCapabilities = WithOp(_host, Op.Capability).Select(capability => capability[1]);
        var newCapabilities = WithOp(_guest, Op.Capability).ExceptBy(hostCapabilities, capability => capability[1]);
        var guestDecorations = _guest.Where(instruction => Spirv.OpOf(instruction) is Op.Decorate or Op.MemberDecorate);

        // The specification fixes the order of these sections.
        return newCapabilities
            .Concat(_host.TakeWhile(instruction => !Spirv.IsTypeDeclaration(instruction)))
            .Concat(guestDecorations.Select(Renumber))
            .Concat(Declarations(_host))
            .Concat(guestDeclarations)
            .Concat(Functions(_host, except: [stub]))
            .Concat(Functions(_guest, except: definedByHost).Select(Renumber));
    }

    /// <summary>
    /// Returns the guest's declarations that the host lacks, renumbered. A module may not declare a non-aggregate type
    /// twice, so the guest takes the host's where it has the same.
    /// </summary>
    private List<int[]> MergeDeclarations(HashSet<int> definedByHost)
    {
        var hostTypes = _host.Where(IsNonAggregateType).DistinctBy(TypeKey).ToDictionary(TypeKey, type => type[IdWord]);
        List<int[]> declarations = [];
        foreach (int[] declaration in Declarations(_guest))
        {
            string? key = IsNonAggregateType(declaration) ? TypeKey(Renumber(declaration)) : null;
            if (key is not null && hostTypes.TryGetValue(key, out int hostType))
            {
                _guestToHost[declaration[IdWord]] = hostType;
                continue;
            }

            bool isSharedVariable =
                Spirv.OpOf(declaration) == Op.Variable && definedByHost.Contains(declaration[TypedIdWord]);
            if (!isSharedVariable)
                declarations.Add(Renumber(declaration));
        }

        return declarations;
    }

    private int[] Renumber(int[] instruction)
    {
        int[] words = [.. instruction];
        for (int i = 0; i < words.Length; i++)
        {
            if (Spirv.IsId(Spirv.OpOf(instruction), i))
                words[i] = _guestToHost.GetValueOrDefault(words[i], words[i] + _firstGuestId);
        }

        return words;
    }

    private static IEnumerable<int[]> WithOp(List<int[]> module, Op op) =>
        module.Where(instruction => Spirv.OpOf(instruction) == op);

    /// <summary>The ID of GLSL.std.450, which is the only instruction set that either module imports.</summary>
    private static int GlslImportOf(List<int[]> module) => WithOp(module, Op.ExtInstImport).Single()[IdWord];

    /// <summary>The IDs of <c>main</c>, and of everything whose debug name starts with "oriel".</summary>
    private static Dictionary<string, int> SharedNames(List<int[]> module)
    {
        Dictionary<string, int> ids = [];
        foreach (int[] instruction in WithOp(module, Op.Name))
        {
            string name = Encoding.UTF8.GetString(MemoryMarshal.AsBytes(instruction.AsSpan(IdWord + 1))).TrimEnd('\0');
            if (name == "main" || name.StartsWith("oriel", StringComparison.Ordinal))
                ids.Add(name, instruction[IdWord]);
        }

        return ids;
    }

    /// <summary>A module's types, constants and global variables.</summary>
    private static IEnumerable<int[]> Declarations(List<int[]> module) =>
        module
            .SkipWhile(instruction => !Spirv.IsTypeDeclaration(instruction))
            .TakeWhile(instruction => Spirv.OpOf(instruction) != Op.Function);

    private static IEnumerable<int[]> Functions(List<int[]> module, HashSet<int> except)
    {
        bool isKept = false;
        foreach (int[] instruction in module)
        {
            if (Spirv.OpOf(instruction) == Op.Function)
                isKept = !except.Contains(instruction[TypedIdWord]);
            if (isKept)
                yield return instruction;
        }
    }

    private static bool IsNonAggregateType(int[] instruction) =>
        Spirv.OpOf(instruction) is (>= Op.TypeVoid and <= Op.TypeSampledImage) or Op.TypePointer or Op.TypeFunction;

    /// <summary>Everything in a type's declaration but its own ID.</summary>
    private static string TypeKey(int[] type) => $"{type[0]} {string.Join(' ', type[(IdWord + 1)..])}";
}
