using System.Drawing;
using System.Runtime.InteropServices;
using Oriel.Gpu;
using Oriel.Planning;
using Vortice.Vulkan;

namespace Oriel.Rendering;

/// <summary>
/// The image that holds all shadow maps. A map is drawn only when its signature is not that of what its square holds.
/// </summary>
internal sealed class ShadowMaps(GpuDevice device) : IDisposable
{
    // Pushes casters from the light by their slope across one texel. Receivers lift themselves for the rest of the
    // filter's width.
    private const float SlopeBias = -1;
    private const VkFormat Format = VkFormat.D32Sfloat;

    private readonly Dictionary<(int Layer, int Quarter), ulong> _held = [];
    private readonly List<(int Map, IndexRange Casters)> _stale = [];
    private readonly List<int> _casters = [];
    private readonly KeyedList<int> _byBatch = new();
    private int _idleFrames;
    private bool _toldOfOverflow;

    /// <summary>Null while no light has a map.</summary>
    public GpuImage? Image { get; private set; }

    /// <summary>The maps to draw in this frame, each with its run of <see cref="Casters"/>.</summary>
    public ReadOnlySpan<(int Map, IndexRange Casters)> Stale => CollectionsMarshal.AsSpan(_stale);

    /// <summary>Items, with those of one batch together.</summary>
    public ReadOnlySpan<int> Casters => CollectionsMarshal.AsSpan(_casters);

    public void Prepare(CommandList commands, FramePlan plan)
    {
        var shadows = plan.Lighting.Shadows;
        Fit(commands, shadows);
        _stale.Clear();
        _casters.Clear();
        for (int i = 0; i < shadows.Maps.Length; i++)
        {
            ref readonly var map = ref shadows.Maps[i];
            if (!Claim(map, shadows.SidePixels))
                continue;
            foreach (int item in shadows.Casters.Slice(map.Casters.First, map.Casters.Count))
            {
                _byBatch.Add((ulong)plan.Scene.Items[item].Batch, item);
            }
            _stale.Add((i, _byBatch.SortFrom(0) with { First = _casters.Count }));
            for (int sorted = 0; sorted < _byBatch.Count; sorted++)
            {
                _casters.Add(_byBatch[sorted]);
            }
            _byBatch.Truncate(0);
        }

        if (!shadows.Overflowed || _toldOfOverflow)
            return;
        _toldOfOverflow = true;
        device.Logger.Warn(
            $"The lights' shadows need more than the limit of {Limits.ShadowLayers} layers, so the last of them cast none."
        );
    }

    public void Record(FrameSlot slot, FramePlan plan, MeshDrawer drawer, DescriptorSet frameSet, ShadowStart start)
    {
        var commands = slot.Commands;
        for (int i = 0; i < _stale.Count; i++)
        {
            var (index, casters) = _stale[i];
            ref readonly var map = ref plan.Lighting.Shadows.Maps[index];
            var pass = new PassDescription(EyeJob.ToVulkan(map.Area), 1);
            pass.Attachments[AttachmentSlot.Depth] = Attachment.ForSampling(Image!, map.Layer) with
            {
                Load = VkAttachmentLoadOp.Clear,
                Before = VkImageLayout.ShaderReadOnlyOptimal,
            };
            commands.BeginPass("shadow map", pass);
            commands.Bind(frameSet, slot.Passes.OffsetOf(start.FirstPass + i), slot.Views.OffsetOf(start.View));
            drawer.Begin(commands);
            for (int first = casters.First, end = first; first < casters.End; first = end)
            {
                int number = plan.Scene.Items[_casters[first]].Batch;
                while (end < casters.End && plan.Scene.Items[_casters[end]].Batch == number)
                {
                    end++;
                }
                ref readonly var batch = ref plan.Scene.Batches[number];
                drawer.Push(DrawData.Of(-PortalView.NoPlane, 1, plan.Scene.Contents, batch));
                drawer.Draw(
                    Describe(drawer.Programs, plan.Scene.Contents.KindOf(number)),
                    batch,
                    start.FirstInstance + first,
                    end - first
                );
            }

            commands.EndPass();
        }
    }

    public void PreparePipeline(EyePrograms programs, in DrawKind kind) =>
        device.Pipelines.Prewarm(Describe(programs, kind), device.Passes.FormatOf(depth: Format));

    public void Dispose() => Image?.Dispose();

    /// <summary>Both sides cast, so a wall of one face keeps light out from either.</summary>
    private static PipelineDescription Describe(EyePrograms programs, in DrawKind kind) =>
        EyePipelines.DepthOnly(programs, kind, mirroredView: false, samples: 1, inShadowMap: true) with
        {
            Cull = VkCullModeFlags.None,
            Clockwise = false,
            DepthTest = VkCompareOp.Greater,
            DepthWrite = true,
            DepthSlopeBias = SlopeBias,
        };

    /// <summary>It grows at once, and shrinks only when it has been too large for a while.</summary>
    private void Fit(CommandList commands, ShadowPlan shadows)
    {
        int layers = Image?.Width == shadows.SidePixels ? Image.Description.Layers : 0;
        _idleFrames = layers > shadows.Layers ? _idleFrames + 1 : 0;
        if (layers >= shadows.Layers && _idleFrames <= IdleCache.MaxIdleFrames && (layers > 0 || Image is null))
            return;
        Image?.Dispose();
        Image = null;
        _held.Clear();
        if (shadows.Layers == 0)
            return;
        const VkImageUsageFlags Usage = VkImageUsageFlags.DepthStencilAttachment | VkImageUsageFlags.Sampled;
        Image = new GpuImage(
            device,
            "shadow maps",
            new ImageDescription(Format, shadows.SidePixels, shadows.SidePixels, Usage, shadows.Layers)
        );
        commands.Transition(Image, VkImageLayout.Undefined, VkImageLayout.ShaderReadOnlyOptimal);
    }

    /// <summary>Notes the map in each quarter of a layer that it takes. Returns whether it must be drawn.</summary>
    private bool Claim(in ShadowMap map, int sidePixels)
    {
        bool isStale = false;
        for (int quarter = 0; quarter < 4; quarter++)
        {
            if (!map.Area.Contains(new Point(quarter % 2 * sidePixels / 2, quarter / 2 * sidePixels / 2)))
                continue;
            ref ulong held = ref CollectionsMarshal.GetValueRefOrAddDefault(_held, (map.Layer, quarter), out _);
            if (map.Signature != 0)
            {
                isStale = isStale || held != map.Signature;
                held = map.Signature;
            }
        }

        return isStale;
    }
}

/// <summary>Where the shadow passes' entries are in a frame's buffers.</summary>
internal readonly record struct ShadowStart(int FirstPass, int View, int FirstInstance);
