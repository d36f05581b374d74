using System.Runtime.InteropServices;
using System.Text;

namespace Oriel.Rendering;

/// <summary>
/// Joins a user's compiled function, the guest, to one of the renderer's fragment shaders, the host. The guest's
/// <c>main</c> replaces the host's <c>orielMaterial</c>, and for every other name that starts with "oriel" the host's
/// definition holds. Nothing else is shared, so the two cannot collide, and a guest serves hosts of any release.
/// </summary>
internal sealed class SpirvLinker
{
    private readonly List<int[]> _host;
    private readonly List<int[]> _guest;
    private readonly Dictionary<int, int> _shared = [];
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
        return MemoryMarshal
            .AsBytes<int>([.. header, .. new SpirvLinker(host, guest).Join().SelectMany(instruction => instruction)])
            .ToArray();
    }

    private IEnumerable<int[]> Join()
    {
        var hostNames = Names(_host);
        var guestNames = Names(_guest);
        int stub = hostNames["orielMaterial("];
        int main = guestNames["main"];
        foreach (var (name, id) in guestNames.Where(named => named.Key != "main"))
        {
            _shared[id] = hostNames[name];
        }
        var replaced = _shared.Keys.ToHashSet();
        _shared[main] = stub;
        _shared[Only(_guest, Op.ExtInstImport).Single()[1]] = Only(_host, Op.ExtInstImport).Single()[1];

        // A module may not declare a plain type twice.
        var hostTypes = _host.Where(IsPlainType).DistinctBy(TypeKey).ToDictionary(TypeKey, type => type[1]);
        List<int[]> declarations = [];
        foreach (int[] declaration in Declarations(_guest))
        {
            if (IsPlainType(declaration) && hostTypes.TryGetValue(TypeKey(Renumber(declaration)), out int same))
            {
                _shared[declaration[1]] = same;
            }
            else if (Spirv.OpOf(declaration) != Op.Variable || !replaced.Contains(declaration[2]))
            {
                declarations.Add(Renumber(declaration));
            }
        }

        // The specification fixes the order of these sections.
        return Only(_guest, Op.Capability)
            .ExceptBy(Only(_host, Op.Capability).Select(capability => capability[1]), capability => capability[1])
            .Concat(_host.TakeWhile(instruction => !Spirv.IsDeclaration(instruction)))
            .Concat(
                _guest
                    .Where(instruction => Spirv.OpOf(instruction) is Op.Decorate or Op.MemberDecorate)
                    .Select(Renumber)
            )
            .Concat(Declarations(_host))
            .Concat(declarations)
            .Concat(Functions(_host, except: [stub]))
            .Concat(Functions(_guest, except: replaced).Select(Renumber));
    }

    private int[] Renumber(int[] instruction) =>
        [
            .. instruction.Select(
                (word, place) =>
                    !Spirv.IsId(Spirv.OpOf(instruction), place)
                        ? word
                        : _shared.GetValueOrDefault(word, word + _firstGuestId)
            ),
        ];

    private static IEnumerable<int[]> Only(List<int[]> module, Op op) =>
        module.Where(instruction => Spirv.OpOf(instruction) == op);

    private static Dictionary<string, int> Names(List<int[]> module) =>
        Only(module, Op.Name)
            .Select(name =>
                (Text: Encoding.UTF8.GetString(MemoryMarshal.AsBytes(name.AsSpan(2))).TrimEnd('\0'), Id: name[1])
            )
            .Where(name => name.Text.StartsWith("oriel", StringComparison.Ordinal) || name.Text == "main")
            .ToDictionary();

    /// <summary>Types, constants and global variables.</summary>
    private static IEnumerable<int[]> Declarations(List<int[]> module) =>
        module
            .SkipWhile(instruction => !Spirv.IsDeclaration(instruction))
            .TakeWhile(instruction => Spirv.OpOf(instruction) != Op.Function);

    private static IEnumerable<int[]> Functions(List<int[]> module, HashSet<int> except)
    {
        bool keeps = false;
        foreach (int[] instruction in module)
        {
            if (Spirv.OpOf(instruction) == Op.Function)
                keeps = !except.Contains(instruction[2]);
            if (keeps)
                yield return instruction;
        }
    }

    private static bool IsPlainType(int[] instruction) =>
        Spirv.OpOf(instruction) is (>= Op.TypeVoid and <= Op.TypeSampledImage) or Op.TypePointer or Op.TypeFunction;

    private static string TypeKey(int[] type) => $"{type[0]} {string.Join(' ', type[2..])}";
}
