using System.Reflection;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Oriel.Tests;

public class ShaderTests
{
    private static readonly string Shaders = Repository.File("src/Oriel/Shaders");

    [Fact]
    public void TheCommittedSpirvIsOfThePresentSources()
    {
        var hashes = Directory
            .GetFiles(Shaders, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".glsl" or ".vert" or ".frag" or ".comp")
            .Select(file =>
                $"{Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file)))}  {Path.GetRelativePath(Shaders, file)}"
            );
        Assert.True(
            hashes.Order().SequenceEqual(File.ReadAllLines($"{Shaders}/Compiled/sources.sha256").Order()),
            "run scripts/compile-shaders.sh"
        );
    }

    [Fact]
    public void EveryBlockIsLaidOutAsItsMirrorInCSharp()
    {
        var mirrors = typeof(Scene)
            .Assembly.GetTypes()
            .Where(type => type.Name.EndsWith("Data", StringComparison.Ordinal))
            .ToDictionary(type => type.Name);
        mirrors["CutData"] = typeof(Planning.CutRectangle);
        HashSet<string> compared = [];
        foreach (
            var (block, member, offset) in Directory
                .GetFiles($"{Shaders}/Compiled", "*.spv")
                .SelectMany(MembersOf)
                .Where(member => mirrors.ContainsKey(member.Block))
        )
        {
            // An array or a vector may be several fields in C#, so a member without a namesake need only start where
            // some field does.
            var offsets = mirrors[block]
                .GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
                .ToDictionary(
                    field => field.Name.Split('<', '>')[1],
                    field => (int)Marshal.OffsetOf(mirrors[block], field.Name),
                    StringComparer.OrdinalIgnoreCase
                );
            Assert.True(
                offsets.TryGetValue(member, out int found) ? found == offset : offsets.ContainsValue(offset),
                $"{block}.{member} is at {offset} in GLSL"
            );
            compared.Add(block);
        }

        Assert.Superset(
            mirrors
                .Where(pair => pair.Value.Namespace == "Oriel.Rendering")
                .Select(pair => pair.Key)
                .Append("LightData")
                .Append("CutData")
                .ToHashSet(),
            compared
        );
    }

    private static IEnumerable<(string Block, string Member, int Offset)> MembersOf(string file)
    {
        const int OpName = 5;
        const int OpMemberName = 6;
        const int OpMemberDecorate = 72;
        const int Offset = 35;
        int[] words = MemoryMarshal.Cast<byte, int>(File.ReadAllBytes(file)).ToArray();
        Dictionary<(int, int), string> names = [];
        for (int at = 5; at < words.Length; at += words[at] >>> 16)
        {
            string Text(int skip) =>
                Encoding
                    .UTF8.GetString(MemoryMarshal.AsBytes(words.AsSpan(at + skip, (words[at] >>> 16) - skip)))
                    .TrimEnd('\0');
            int operation = words[at] & 0xFFFF;
            if (operation == OpName)
                names[(words[at + 1], -1)] = Text(2);
            if (operation == OpMemberName)
                names[(words[at + 1], words[at + 2])] = Text(3);
            if (operation == OpMemberDecorate && words[at + 3] == Offset)
                yield return (names[(words[at + 1], -1)], names[(words[at + 1], words[at + 2])], words[at + 4]);
        }
    }
}
