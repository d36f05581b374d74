using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Oriel.Gpu;
using Oriel.Rendering;
using Oriel.ShaderInterface;
using Vortice.Vulkan;

namespace Oriel.Tests;

public class ShaderTests
{
    private const string Remedy = "run scripts/compile-shaders.sh";

    private static readonly string Shaders = Repository.File("src/Oriel/Shaders");

    [Fact]
    public void TheCommittedSpirvIsOfThePresentSources()
    {
        var hashes = Directory
            .GetFiles(Shaders, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is ".glsl" or ".vert" or ".frag" or ".comp")
            .Select(file => $"{HashOf(file)}  {Path.GetRelativePath(Shaders, file)}");
        Assert.True(
            hashes.Order().SequenceEqual(File.ReadAllLines($"{Shaders}/Compiled/sources.sha256").Order()),
            Remedy
        );

        static string HashOf(string file) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file)));
    }

    [Fact]
    public void TheGeneratedGlslIsOfThePresentCSharp()
    {
        var committed = Directory.GetFiles($"{Shaders}/Generated").ToDictionary(Path.GetFileName, File.ReadAllText);
        var generated = GlslFile.GenerateAll();
        Assert.Equal(generated.Keys.Order(), committed.Keys.Order());
        Assert.All(generated, file => Assert.True(file.Value == committed[file.Key], $"{file.Key} is stale: {Remedy}"));
    }

    /// <summary>
    /// C# packs fields tightly and GLSL aligns them, so the same declaration can still give two layouts.
    /// </summary>
    [Fact]
    public void EverySharedStructHasTheOffsetsThatTheShaderCompilerGaveIt()
    {
        var compiled = Directory
            .GetFiles($"{Shaders}/Compiled", "*.spv")
            .SelectMany(MembersOf)
            .Distinct()
            .ToLookup(member => member.Struct, member => (member.Name.ToUpperInvariant(), member.OffsetBytes));
        foreach (var type in GlslFile.SharedTypes.Where(type => type.IsValueType && !type.IsEnum))
        {
            List<(string Name, int OffsetBytes)> fields = [];
            int sizeBytes = 0;
            foreach (var field in GlslFile.FieldsOf(type))
            {
                fields.Add((field.Name.ToUpperInvariant(), sizeBytes));
                sizeBytes += RuntimeHelpers.SizeOf(field.FieldType.TypeHandle);
            }

            Assert.Equal(RuntimeHelpers.SizeOf(type.TypeHandle), sizeBytes);
            Assert.Equal(fields, compiled[type.Name]);

            // A struct that is not itself a block may be an array's element, whose stride is a multiple of 16.
            bool isBlock = type.GetCustomAttribute<GlslAttribute>().Layout is not null;
            Assert.True(isBlock || sizeBytes % 16 == 0, $"{type.Name} has {sizeBytes} bytes");
        }
    }

    [Fact]
    public void FeaturesOfOneSpecializationConstantShareNoBit()
    {
        var groups = GlslFile
            .SharedTypes.Select(type => (Type: type, Attribute: type.GetCustomAttribute<GlslAttribute>()))
            .Where(shared => shared.Attribute.SpecializationConstant >= 0)
            .GroupBy(shared => (shared.Attribute.File, shared.Attribute.SpecializationConstant), shared => shared.Type)
            .ToList();
        Assert.Contains(groups, types => types.Count() > 1);
        foreach (var types in groups)
        {
            int taken = 0;
            foreach (var type in types)
            {
                int bits = Enum.GetValuesAsUnderlyingType(type).Cast<int>().Aggregate((all, value) => all | value);
                Assert.True((taken & bits) == 0, $"{type.Name} takes the bits 0x{taken & bits:X} again");
                taken |= bits;
            }
        }
    }

    [Fact]
    public void AGpuIsAskedForAsManyTexturesAsTheSceneShadersBind()
    {
        int bound = SceneBindings
            .DescriptorTypes()
            .SelectMany(set => set)
            .Count(type => type == VkDescriptorType.CombinedImageSampler);
        Assert.Equal(GpuAdapter.TexturesInAShader, bound);
    }

    /// <summary>
    /// Reads the Offset decorations of a SPIR-V module, with the debug names of their structs and members.
    /// </summary>
    private static IEnumerable<(string Struct, string Name, int OffsetBytes)> MembersOf(string file)
    {
        const int HeaderWords = 5;
        const int OpName = 5;
        const int OpMemberName = 6;
        const int OpMemberDecorate = 72;
        const int OffsetDecoration = 35;

        int[] words = MemoryMarshal.Cast<byte, int>(File.ReadAllBytes(file)).ToArray();
        Dictionary<int, string> names = [];
        Dictionary<(int Struct, int Member), string> memberNames = [];
        for (int at = HeaderWords; at < words.Length; at += words[at] >>> 16)
        {
            int opcode = words[at] & 0xFFFF;
            int[] operands = words[(at + 1)..(at + (words[at] >>> 16))];
            if (opcode == OpName)
                names[operands[0]] = TextOf(operands[1..]);
            if (opcode == OpMemberName)
                memberNames[(operands[0], operands[1])] = TextOf(operands[2..]);
            if (opcode == OpMemberDecorate && operands[2] == OffsetDecoration)
                yield return (names[operands[0]], memberNames[(operands[0], operands[1])], operands[3]);
        }

        static string TextOf(int[] words) =>
            Encoding.UTF8.GetString(MemoryMarshal.AsBytes(words.AsSpan())).TrimEnd('\0');
    }
}
