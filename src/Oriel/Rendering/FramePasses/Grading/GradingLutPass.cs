using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// The frame's LUTs on the GPU. Each image holds all the LUTs of its kind as one run of texels, row after row, so that
/// a single draw can give each sample its own grade. An image is null while no grade needs it.
/// </summary>
/// <param name="Baked">The colour adjustments, with a 3D LUT for each grade.</param>
/// <param name="User">The LUTs that the app has loaded.</param>
/// <param name="FirstTexels">Where each of those starts.</param>
internal readonly record struct GradingLuts(GpuImage? Baked, GpuImage? User, Dictionary<LutTable, int> FirstTexels)
{
    public TableData Locate(LutTable? table) =>
        table is null
            ? default
            : new TableData
            {
                DomainMin = table.Min,
                FirstTexel = FirstTexels[table],
                NodesPerUnit = new Vector3(table.Size - 1) / (table.Max - table.Min),
                Size = table.Size,
            };
}

/// <summary>
/// Bakes each grade's colour adjustments into a 3D LUT when they change, and uploads the app's own LUTs.
/// </summary>
internal sealed class GradingLutPass : FramePass, IDisposable
{
    public const int RowTexels = 1024;
    public const int BakedSide = 41;

    private const int BakedRows = (BakedSide * BakedSide * BakedSide + RowTexels - 1) / RowTexels;
    private const VkFormat Format = VkFormat.R16G16B16A16Sfloat;
    private const int Channels = 4;

    private readonly GpuDevice _device;
    private readonly PipelineLayout _layout;
    private readonly PipelineDescription _bake;
    private readonly PerFrameBuffer<BakeData> _bakeUniforms;

    // What each LUT of the baked image holds, or null for one that has not been baked.
    private readonly List<Adjustments?> _bakedAdjustments = [];
    private readonly Dictionary<LutTable, int> _firstUserTexels = new(ReferenceEqualityComparer.Instance);
    private GpuImage? _baked;
    private GpuImage? _user;

    public GradingLutPass(GpuDevice device)
    {
        _device = device;
        _layout = device.Layouts.Graphics(
            pushBytes: 0,
            Bindings.TypesOf<BakeBinding>(VkDescriptorType.UniformBufferDynamic)
        );
        _bake = new(_layout.Program("screen.vert", "grading_bake.frag"));
        _bakeUniforms = new(device, "grade bakes", VkBufferUsageFlags.UniformBuffer, bindsEach: true);
    }

    public static int FirstBakedTexelOf(int grade) => grade * BakedRows * RowTexels;

    public override bool IsNeeded(FramePlan plan) => !plan.Grades.AreAllPlain;

    public override void Prewarm(FramePlan plan) => _device.Prewarm(_bake, Format);

    public override void Record(in FrameContext frame, ref FrameOutputs outputs)
    {
        var grades = frame.Plan.Grades.Grades;
        var uniforms = _bakeUniforms.Begin(frame);
        for (int i = 0; i < grades.Length; i++)
        {
            ref readonly var grade = ref grades[i];
            if (IsMissing(grade.Lut?.Curves) || IsMissing(grade.Lut?.Cube))
                UploadUserLuts(frame.Commands, frame.Plan.Scene);
            if (grade.Adjustments == Adjustments.None)
                continue;

            if (_bakedAdjustments.Count < grades.Length)
                CreateBakedImage(frame.Commands, grades.Length);
            if (_bakedAdjustments[i] != grade.Adjustments)
                Bake(frame, uniforms, i, grade.Adjustments);
        }

        outputs.GradingLuts = new GradingLuts(_baked, _user, _firstUserTexels);
    }

    public void Dispose()
    {
        _bakeUniforms.Dispose();
        _baked?.Dispose();
        _user?.Dispose();
    }

    private bool IsMissing(LutTable? table) => table is not null && !_firstUserTexels.ContainsKey(table);

    /// <summary>
    /// Uploads every LUT of the scene, in use or not, so that walking into a grading volume uploads nothing.
    /// </summary>
    private void UploadUserLuts(CommandList commands, Snapshot scene)
    {
        List<Half> channels = [];
        _firstUserTexels.Clear();
        Append(scene.Settings.Grading.Lut, channels);
        foreach (ref readonly var space in scene.Spaces)
        {
            Append(space.Grading.Lut, channels);
        }
        foreach (ref readonly var volume in scene.Volumes)
        {
            Append(volume.Settings.Lut, channels);
        }

        int rows = (channels.Count / Channels + RowTexels - 1) / RowTexels;
        CollectionsMarshal.SetCount(channels, rows * RowTexels * Channels);
        byte[] bytes = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(channels)).ToArray();

        const VkImageUsageFlags Usage = VkImageUsageFlags.Sampled | VkImageUsageFlags.TransferDst;
        _user?.Dispose();
        _user = new GpuImage(_device, "LUTs", new ImageDescription(Format, RowTexels, rows, Usage));
        new ImageUpload(_user, [bytes]).Finish(commands);
    }

    private void Append(Lut? lut, List<Half> channels)
    {
        foreach (var table in (ReadOnlySpan<LutTable?>)[lut?.Curves, lut?.Cube])
        {
            if (table is null || !_firstUserTexels.TryAdd(table, channels.Count / Channels))
                continue;
            foreach (var entry in table.Entries)
            {
                channels.AddRange((Half)entry.X, (Half)entry.Y, (Half)entry.Z, Half.One);
            }
        }
    }

    private void CreateBakedImage(CommandList commands, int grades)
    {
        const VkImageUsageFlags Usage =
            VkImageUsageFlags.Sampled | VkImageUsageFlags.ColorAttachment | VkImageUsageFlags.TransferDst;
        _baked?.Dispose();
        _baked = new GpuImage(
            _device,
            "baked grades",
            new ImageDescription(Format, RowTexels, grades * BakedRows, Usage)
        );
        commands.Clear(_baked, VkImageLayout.ShaderReadOnlyOptimal);
        _bakedAdjustments.Clear();
        _bakedAdjustments.AddRange(new Adjustments?[grades]);
    }

    private void Bake(in FrameContext frame, StreamBuffer<BakeData> uniforms, int grade, in Adjustments adjustments)
    {
        _bakedAdjustments[grade] = adjustments;
        int firstRow = grade * BakedRows;
        int block = uniforms.Add(BakeData.Of(adjustments, firstRow));
        var set = frame.Resources.TakeSet(_layout);
        set.Set(BakeBinding.Adjustments, uniforms.Buffer, (ulong)Unsafe.SizeOf<BakeData>());

        // The image comes in its own layout, so that the other grades' rows are kept.
        var pass = new PassDescription(new VkRect2D(0, firstRow, RowTexels, BakedRows), views: 1);
        pass.Attachments[AttachmentSlot.Color] = Attachment.ForSampling(_baked!) with
        {
            InitialLayout = VkImageLayout.ShaderReadOnlyOptimal,
        };

        var commands = frame.Commands;
        commands.BeginPass("grade bake", pass);
        commands.BindPipeline(_bake);
        commands.Bind(set, uniforms.OffsetOf(block));
        commands.DrawFullScreen();
        commands.EndPass();
    }
}
