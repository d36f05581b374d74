using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// A frame's look-up tables on the GPU: the adjustments, baked when they change, and the users' tables. Each image
/// holds all the tables of its kind as one run of texels, so that one draw can give each sample its own grade.
/// </summary>
internal sealed class GradeTables : IDisposable
{
    // These are grading_tables.glsl's too.
    private const int RowTexels = 1024;
    private const int BakedSide = 41;
    private const int BakedRows = (BakedSide * BakedSide * BakedSide + RowTexels - 1) / RowTexels;
    private const VkFormat Format = VkFormat.R16G16B16A16Sfloat;

    private readonly PipelineLayout _layout;
    private readonly ShaderProgram _bake;
    private readonly List<Adjustments?> _bakedSettings = [];
    private readonly Dictionary<LutTable, int> _firstTexels = new(ReferenceEqualityComparer.Instance);

    public GradeTables(GpuDevice device)
    {
        _layout = device.Layouts.Graphics(0, [VkDescriptorType.UniformBufferDynamic]);
        _bake = _layout.Program("screen.vert", "grading_bake.frag");
    }

    public GpuImage? Baked { get; private set; }

    public GpuImage? Users { get; private set; }

    public void PreparePipelines() =>
        _layout.Device.Pipelines.Prewarm(new PipelineDescription(_bake), _layout.Device.Passes.FormatOf(Format));

    /// <summary>Also writes the frame's grades. Call before the eye pass.</summary>
    public void Update(FrameSlot slot, FramePlan plan)
    {
        var grades = plan.Grades.Grades;
        foreach (ref readonly var grade in grades)
        {
            if (IsMissing(grade.Lut?.Curves) || IsMissing(grade.Lut?.Cube))
                Upload(slot.Commands, plan.Scene);
        }

        for (int i = 0; i < grades.Length; i++)
        {
            ref readonly var grade = ref grades[i];
            bool adjusts = grade.Adjustments != Adjustments.None;
            if (adjusts)
                Bake(slot, grades, i);
            slot.Grades.Add(
                new GradeData(
                    Describe(grade.Lut?.Curves),
                    Describe(grade.Lut?.Cube),
                    float.Exp2(grade.ExposureStops),
                    adjusts ? i * BakedRows * RowTexels : -1,
                    grade.Vignette,
                    (int)grade.Tonemap,
                    grade.Lut is null ? 0 : grade.LutStrength,
                    grade.Grain,
                    grade.Dither ? 1 : 0,
                    (int)(plan.Description.TimeSeconds * 1000 % 65536)
                )
            );
        }
    }

    public void Dispose()
    {
        Baked?.Dispose();
        Users?.Dispose();
    }

    private bool IsMissing(LutTable? table) => table is not null && !_firstTexels.ContainsKey(table);

    private TableData Describe(LutTable? table) =>
        table is null
            ? default
            : new TableData(
                table.Min,
                _firstTexels[table],
                new Vector3(table.Size - 1) / (table.Max - table.Min),
                table.Size
            );

    /// <summary>Takes every table of the scene, so that walking into a volume uploads nothing.</summary>
    private void Upload(CommandList commands, Snapshot scene)
    {
        List<Lut?> luts = [scene.Settings.Grading.Lut];
        foreach (ref readonly var space in scene.Spaces)
        {
            luts.Add(space.Grading.Lut);
        }
        foreach (ref readonly var volume in scene.Volumes)
        {
            luts.Add(volume.Settings.Lut);
        }
        _firstTexels.Clear();
        List<Half> texels = [];
        foreach (var table in luts.SelectMany(lut => new[] { lut?.Curves, lut?.Cube }))
        {
            if (table is null || !_firstTexels.TryAdd(table, texels.Count / 4))
                continue;
            foreach (var entry in table.Entries)
            {
                texels.AddRange((Half)entry.X, (Half)entry.Y, (Half)entry.Z, Half.One);
            }
        }

        int rows = (texels.Count / 4 + RowTexels - 1) / RowTexels;
        CollectionsMarshal.SetCount(texels, rows * RowTexels * 4);
        Users?.Dispose();
        Users = new GpuImage(
            _layout.Device,
            "LUTs",
            new ImageDescription(Format, RowTexels, rows, VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferDst)
        );
        new ImageUpload(Users, [MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(texels)).ToArray()]).Finish(commands);
    }

    private void Bake(FrameSlot slot, ReadOnlySpan<Grade> grades, int index)
    {
        if (Baked is null || _bakedSettings.Count < grades.Length)
        {
            const VkImageUsageFlags Usage =
                VkImageUsageFlags.Sampled | VkImageUsageFlags.ColorAttachment | VkImageUsageFlags.TransferDst;
            Baked?.Dispose();
            Baked = new GpuImage(
                _layout.Device,
                "baked grades",
                new ImageDescription(Format, RowTexels, grades.Length * BakedRows, Usage)
            );
            slot.Commands.Clear(Baked, VkImageLayout.ShaderReadOnlyOptimal);
            _bakedSettings.Clear();
            _bakedSettings.AddRange(new Adjustments?[grades.Length]);
        }

        var settings = grades[index].Adjustments;
        if (_bakedSettings[index] == settings)
            return;
        _bakedSettings[index] = settings;
        int block = slot.Bakes.Add(
            new BakeData(
                ColorMatrices.WhiteBalance(settings),
                ColorMatrices.FilterAndMix(settings),
                ColorMatrices.HueAndSaturation(settings),
                settings.Lift,
                settings.Contrast,
                settings.Gain,
                index * BakedRows,
                Vector3.One / settings.Gamma,
                settings.Curves.Equals(Adjustments.None.Curves) ? 0 : 1,
                settings.Curves
            )
        );
        var set = slot.TakeSet(_layout);
        set.Set(0, slot.Bakes.Buffer, (ulong)Unsafe.SizeOf<BakeData>());

        var pass = new PassDescription(new VkRect2D(0, index * BakedRows, RowTexels, BakedRows), views: 1);
        pass.Attachments[AttachmentSlot.Color] = Attachment.ForSampling(Baked) with
        {
            Before = VkImageLayout.ShaderReadOnlyOptimal,
        };
        slot.Commands.BeginPass("grade bake", pass);
        slot.Commands.BindPipeline(new PipelineDescription(_bake));
        slot.Commands.Bind(set, slot.Bakes.OffsetOf(block));
        slot.Commands.DrawFullScreen();
        slot.Commands.EndPass();
    }
}
