<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
    <name>Pulsedesk</name>
    <message>
        <source>No samples are arriving. Check the device and its cable.</source>
        <translation>没有收到采样数据。请检查设备及其线缆。</translation>
    </message>
    <message>
        <source>The disk is not keeping up. Samples are waiting in memory.</source>
        <translation>磁盘写入跟不上，采样数据暂存在内存中。</translation>
    </message>
    <message>
        <source>The stream stalled.</source>
        <translation>数据流停滞。</translation>
    </message>
    <message>
        <source>Acquisition stopped unexpectedly: {error}</source>
        <translation>采集意外停止：{error}</translation>
    </message>
    <message>
        <source>The device has stopped.</source>
        <translation>设备已停止。</translation>
    </message>
    <message>
        <source>A calibration must hold exactly one result.</source>
        <translation>一次校准必须恰好包含一个结果。</translation>
    </message>
    <message>
        <source>Record two inputs for at least {seconds:g} s.</source>
        <translation>请记录两路输入至少 {seconds:g} s。</translation>
    </message>
    <message>
        <source>The delay is over our limit of {limit:g} ms.</source>
        <translation>延迟超过本软件的限值 {limit:g} ms。</translation>
    </message>
    <message>
        <source>The delay varied by {found:.2f} ms, over our limit of {limit:g} ms. Use a stronger or sharper signal.</source>
        <translation>延迟波动 {found:.2f} ms，超过本软件的限值 {limit:g} ms。请换用更强或更陡的信号。</translation>
    </message>
    <message>
        <source>A reading wavered by {found:.1f} gf, over our limit of {limit:g} gf. Let the sensor come to rest, and check it for noise.</source>
        <translation>有一个读数波动 {found:.1f} gf，超过本软件的限值 {limit:g} gf。请等传感器静止，并检查其噪声。</translation>
    </message>
    <message>
        <source>The sensor reads {found:.0f} gf, over our limit of {limit:g} gf for a tare. Take everything off it. If nothing is on it, calibrate it with weights.</source>
        <translation>传感器读数为 {found:.0f} gf，超过本软件的调零限值 {limit:g} gf。请取下上面的所有物品。如果上面没有物品，请用砝码校准。</translation>
    </message>
    <message>
        <source>Samples are missing. Check the cable and measure again.</source>
        <translation>有采样点缺失。请检查线缆后重新测量。</translation>
    </message>
    <message>
        <source>The sensor does not respond to the weights. Check its wiring and channel.</source>
        <translation>传感器对砝码没有响应。请检查接线和通道。</translation>
    </message>
    <message>
        <source>Calibrate this sensor with weights before you tare it.</source>
        <translation>请先用砝码校准此传感器，再调零。</translation>
    </message>
    <message>
        <source>Read 0 g and at least two other weights on the way up and on the way down.</source>
        <translation>加载和卸载时都须读取 0 g 及至少另外两个砝码值。</translation>
    </message>
    <message>
        <source>Non-linearity is {found:.1f} %, over our limit of {limit:g} %. Check each weight, and that it rests on the sensor alone.</source>
        <translation>非线性为 {found:.1f} %，超过本软件的限值 {limit:g} %。请核对每个砝码，并确认它只压在传感器上。</translation>
    </message>
    <message>
        <source>Hysteresis is {found:.1f} %, over our limit of {limit:g} %. Check that nothing rubs, and let each weight settle.</source>
        <translation>迟滞为 {found:.1f} %，超过本软件的限值 {limit:g} %。请确认没有摩擦，并等每个砝码放稳。</translation>
    </message>
    <message>
        <source>A reading lies {found:.1f} gf from the line, over our limit of {limit:g} gf.</source>
        <translation>有一个读数偏离拟合直线 {found:.1f} gf，超过本软件的限值 {limit:g} gf。</translation>
    </message>
    <message>
        <source>Record for at least {seconds:g} s.</source>
        <translation>请至少记录 {seconds:g} s。</translation>
    </message>
    <message>
        <source>Noise is {found:.3g} {unit}, over our limit of {limit:.3g} {unit}. Leave the sensor untouched, and check its cable and supply.</source>
        <translation>噪声为 {found:.3g} {unit}，超过本软件的限值 {limit:.3g} {unit}。请勿触碰传感器，并检查其线缆和供电。</translation>
    </message>
    <message>
        <source>Mains hum is {found:.3g} {unit}, over our limit of {limit:.3g} {unit}. Check the shielding and the ground, and move the cable away from power leads.</source>
        <translation>工频干扰为 {found:.3g} {unit}，超过本软件的限值 {limit:.3g} {unit}。请检查屏蔽和接地，并让线缆远离电源线。</translation>
    </message>
    <message>
        <source>Enter the converter&apos;s range in the rig profile, to judge the noise against.</source>
        <translation>请在装置配置中填写模数转换器的量程，以便评判噪声。</translation>
    </message>
    <message>
        <source>{made}, due {due}</source>
        <translation>{made}，{due} 到期</translation>
    </message>
    <message>
        <source>Taken as {delay:g} ms</source>
        <translation>按 {delay:g} ms 计</translation>
    </message>
    <message>
        <source>{made}; it cannot press</source>
        <translation>{made}；不能加压</translation>
    </message>
    <message>
        <source>Failed</source>
        <translation>未通过</translation>
    </message>
    <message>
        <source>Passed</source>
        <translation>通过</translation>
    </message>
    <message>
        <source>In force</source>
        <translation>生效中</translation>
    </message>
    <message>
        <source>Not measured</source>
        <translation>未测量</translation>
    </message>
    <message>
        <source>{made}; {before} still holds</source>
        <translation>{made}；仍沿用 {before} 的校准</translation>
    </message>
    <message>
        <source>Made {made}</source>
        <translation>校准于 {made}</translation>
    </message>
    <message>
        <source>Unreadable</source>
        <translation>无法读取</translation>
    </message>
    <message>
        <source>Measure it again</source>
        <translation>请重新测量</translation>
    </message>
    <message>
        <source>Built into the simulator</source>
        <translation>仿真器内置</translation>
    </message>
    <message>
        <source>Overdue</source>
        <translation>已过期</translation>
    </message>
    <message>
        <source>Not calibrated</source>
        <translation>未校准</translation>
    </message>
    <message>
        <source>It cannot press</source>
        <translation>不能加压</translation>
    </message>
    <message>
        <source>Not tared</source>
        <translation>未调零</translation>
    </message>
    <message>
        <source>Zero is from the weights</source>
        <translation>零点取自砝码校准</translation>
    </message>
    <message>
        <source>Reference</source>
        <translation>基准</translation>
    </message>
    <message>
        <source>Another is timed against it</source>
        <translation>其他输入以它为时间基准</translation>
    </message>
    <message>
        <source>going up</source>
        <translation>加载</translation>
    </message>
    <message>
        <source>coming down</source>
        <translation>卸载</translation>
    </message>
    <message>
        <source>Take everything off the sensor.</source>
        <translation>取下传感器上的所有物品。</translation>
    </message>
    <message>
        <source>Add weight until {weight:g} g rests on the sensor.</source>
        <translation>添加砝码，使传感器上共有 {weight:g} g。</translation>
    </message>
    <message>
        <source>Take weight off until {weight:g} g is left.</source>
        <translation>取下砝码，只留 {weight:g} g。</translation>
    </message>
    <message>
        <source>Unload the sensor, then rest {weight:g} g on it.</source>
        <translation>先清空传感器，再放上 {weight:g} g。</translation>
    </message>
    <message>
        <source>The limits are Pulsedesk&apos;s own, not a standard&apos;s.</source>
        <translation>各项限值由 Pulsedesk 自定，并非出自标准。</translation>
    </message>
    <message>
        <source>Weights</source>
        <translation>砝码校准</translation>
    </message>
    <message>
        <source>Tare</source>
        <translation>调零</translation>
    </message>
    <message>
        <source>Channel delay</source>
        <translation>通道延迟</translation>
    </message>
    <message>
        <source>Noise and hum</source>
        <translation>噪声与工频干扰</translation>
    </message>
    <message>
        <source>Pressure sensor</source>
        <translation>压力传感器</translation>
    </message>
    <message>
        <source>ECG</source>
        <translation>心电</translation>
    </message>
    <message>
        <source>PPG</source>
        <translation>PPG</translation>
    </message>
    <message>
        <source>Cun finger</source>
        <translation>寸部机械指</translation>
    </message>
    <message>
        <source>Guan finger</source>
        <translation>关部机械指</translation>
    </message>
    <message>
        <source>Chi finger</source>
        <translation>尺部机械指</translation>
    </message>
    <message>
        <source>The unloaded sensor was read, and that reading becomes 0 gf. The shift is from the zero that was found with weights.</source>
        <translation>读取空载的传感器，以该读数为 0 gf。零点漂移相对于砝码校准所得的零点。</translation>
    </message>
    <message>
        <source>One signal was put on both inputs, and their slopes were cross-correlated in three parts. The spread is between the parts. A multiplexer&apos;s skew is left out, and is corrected in each recording.</source>
        <translation>给两路输入同一个信号，分三段对其斜率作互相关。离散度是各段之间的差异。多路复用器的通道时差不计在内，它在每次记录中另行校正。</translation>
    </message>
    <message>
        <source>The idle input was recorded, and a steady drift taken out. Hum is the mains frequency with its second and third harmonics, and noise is the rest.</source>
        <translation>记录空闲的输入，并去除匀速漂移。工频干扰指工频及其二次、三次谐波，其余为噪声。</translation>
    </message>
    <message>
        <source>{kind}, channel {channel}</source>
        <translation>{kind}，通道 {channel}</translation>
    </message>
    <message>
        <source>Passed, no longer in force</source>
        <translation>通过，已不再生效</translation>
    </message>
    <message>
        <source>In force, but overdue</source>
        <translation>生效中，但已过期</translation>
    </message>
    <message>
        <source>Passed, in force</source>
        <translation>通过，生效中</translation>
    </message>
    <message>
        <source>Force in gf = {gain:.6g} × reading {sign} {offset:.5g}. Percentages are of 400 gf.</source>
        <translation>力（gf）= {gain:.6g} × 读数 {sign} {offset:.5g}。百分比以 400 gf 为满量程。</translation>
    </message>
    <message>
        <source>Compared with: {reference}. A positive delay means later than that input.</source>
        <translation>基准：{reference}。延迟为正表示晚于该输入。</translation>
    </message>
    <message>
        <source>Wavering, SD</source>
        <translation>读数波动（SD）</translation>
    </message>
    <message>
        <source>Zero shift</source>
        <translation>零点漂移</translation>
    </message>
    <message>
        <source>Non-linearity</source>
        <translation>非线性</translation>
    </message>
    <message>
        <source>Hysteresis</source>
        <translation>迟滞</translation>
    </message>
    <message>
        <source>Largest residual</source>
        <translation>最大残差</translation>
    </message>
    <message>
        <source>Delay</source>
        <translation>延迟</translation>
    </message>
    <message>
        <source>Spread</source>
        <translation>离散度</translation>
    </message>
    <message>
        <source>Noise, RMS</source>
        <translation>噪声（RMS）</translation>
    </message>
    <message>
        <source>Hum at {mains} Hz, RMS</source>
        <translation>{mains} Hz 工频干扰（RMS）</translation>
    </message>
    <message>
        <source>A calibration needs a finite offset and a gain other than 0.</source>
        <translation>校准的偏移量必须是有限值，增益不能为 0。</translation>
    </message>
    <message>
        <source>{role} is not a channel role. Choose from: {roles}.</source>
        <translation>{role} 不是通道用途。可选：{roles}。</translation>
    </message>
    <message>
        <source>Slower channels were interpolated to {rate:g} Hz: {names}.</source>
        <translation>采样较慢的通道已插值到 {rate:g} Hz：{names}。</translation>
    </message>
    <message>
        <source>The file holds no samples. A recording has a column of numbers for each channel.</source>
        <translation>文件中没有采样数据。记录的每个通道应是一列数字。</translation>
    </message>
    <message>
        <source>The file has {count} columns, and the limit is {limit}. Save it with one column per channel and one row per sample.</source>
        <translation>文件有 {count} 列，上限为 {limit} 列。请按每通道一列、每采样点一行保存。</translation>
    </message>
    <message>
        <source>The file holds more than the limit of {limit:,} values. Split it into parts.</source>
        <translation>文件中的数值超过 {limit:,} 个的上限。请拆分文件。</translation>
    </message>
    <message>
        <source>The file&apos;s header is damaged: it gives no valid sample rate.</source>
        <translation>文件头已损坏：没有有效的采样率。</translation>
    </message>
    <message>
        <source>A few characters are damaged, and show as �.</source>
        <translation>少数字符已损坏，显示为 �。</translation>
    </message>
    <message>
        <source>A line is longer than the limit of {limit:,} characters. Save the file with one row per sample.</source>
        <translation>有一行超过 {limit:,} 个字符的上限。请按每采样点一行保存。</translation>
    </message>
    <message>
        <source>Cells or rows that are not numbers count as missing: {count}, such as “{example}”.</source>
        <translation>不是数字的单元格或行按缺失处理：共 {count} 处，如“{example}”。</translation>
    </message>
    <message>
        <source>The last line was cut off, and is left out.</source>
        <translation>最后一行不完整，已略去。</translation>
    </message>
    <message>
        <source>The file is cut off. It was read as far as it goes.</source>
        <translation>文件不完整，已读取现有的部分。</translation>
    </message>
    <message>
        <source>The values of {name} are too large for EDF. Export CSV instead.</source>
        <translation>{name} 的数值超出 EDF 的范围。请改为导出 CSV。</translation>
    </message>
    <message>
        <source>The recording holds no samples, so there is nothing to export.</source>
        <translation>记录中没有采样数据，无可导出。</translation>
    </message>
    <message>
        <source>{path} is part of a session. Choose another name.</source>
        <translation>{path} 是某次检查记录的一部分。请换一个名称。</translation>
    </message>
    <message>
        <source>{path} is not a file. Give the name of a file.</source>
        <translation>{path} 不是文件。请给出文件名。</translation>
    </message>
    <message>
        <source>{path} is neither a file nor a session folder.</source>
        <translation>{path} 既不是文件，也不是检查记录文件夹。</translation>
    </message>
    <message>
        <source>The file is larger than the limit of {limit:,} MB. Split it into parts.</source>
        <translation>文件超过 {limit:,} MB 的上限。请拆分文件。</translation>
    </message>
    <message>
        <source>There is not enough free memory for this file. Split it into parts.</source>
        <translation>可用内存不足以读取此文件。请拆分文件。</translation>
    </message>
    <message>
        <source>The file is damaged, or is not {kind}: {cause}</source>
        <translation>文件已损坏，或不是 {kind} 格式：{cause}</translation>
    </message>
    <message>
        <source>Samples are missing. Gaps: {count}, {seconds:.3g} s in all.</source>
        <translation>有采样点缺失：共 {count} 处，合计 {seconds:.3g} s。</translation>
    </message>
    <message>
        <source>This LabVIEW file is damaged: its row of column names is missing.</source>
        <translation>此 LabVIEW 文件已损坏：缺少列名行。</translation>
    </message>
    <message>
        <source>The {role} column is left out: “{cell}” is not a number.</source>
        <translation>已略去 {role} 列：“{cell}”不是数字。</translation>
    </message>
    <message>
        <source>The rows have more cells than there are headings, so commas seem to be both separator and decimal mark. Save the file with semicolons or tabs.</source>
        <translation>各行的单元格比列标题多，逗号似乎既是分隔符又是小数点。请用分号或制表符分隔后保存。</translation>
    </message>
    <message>
        <source>A WFDB record&apos;s path cannot contain “::”. Rename it.</source>
        <translation>WFDB 记录的路径不能含有“::”。请重命名。</translation>
    </message>
    <message>
        <source>Empty rows were skipped: {count}. If they stand for missing samples, write NaN in them.</source>
        <translation>已跳过 {count} 个空行。如果它们代表缺失的采样点，请在其中填入 NaN。</translation>
    </message>
    <message>
        <source>The time column gives {measured:g} Hz rather than the stated {stated:g} Hz. {used:g} Hz is used.</source>
        <translation>时间列得出的采样率是 {measured:g} Hz，而不是标注的 {stated:g} Hz。现采用 {used:g} Hz。</translation>
    </message>
    <message>
        <source>Time was read in {unit}, although its heading says {headed}.</source>
        <translation>时间已按 {unit} 读取，尽管列标题写的是 {headed}。</translation>
    </message>
    <message>
        <source>The last rows have no time and are left out: {count}.</source>
        <translation>末尾 {count} 行没有时间，已略去。</translation>
    </message>
    <message>
        <source>Cut-off or damaged rows were left out: {count}.</source>
        <translation>已略去 {count} 个不完整或损坏的行。</translation>
    </message>
    <message>
        <source>This export is de-identified: its dates are not the true ones.</source>
        <translation>此导出文件已去标识化：其中的日期不是真实日期。</translation>
    </message>
    <message>
        <source>{name} no longer matches the samples, so its channel delays, distance, cuff readings and corrections were not used.</source>
        <translation>{name} 已与采样数据不符，因此没有采用其中的通道延迟、距离、袖带血压和人工修正。</translation>
    </message>
    <message>
        <source>Cannot read {path}: {cause}.</source>
        <translation>无法读取 {path}：{cause}。</translation>
    </message>
    <message>
        <source>Cannot write {path}: {cause}.</source>
        <translation>无法写入 {path}：{cause}。</translation>
    </message>
    <message>
        <source>{path} is in format {found}, from a newer Pulsedesk. Update Pulsedesk to open it.</source>
        <translation>{path} 的格式版本为 {found}，来自更新的 Pulsedesk。请升级 Pulsedesk 后再打开。</translation>
    </message>
    <message>
        <source>{path} is damaged: {cause}</source>
        <translation>{path} 已损坏：{cause}</translation>
    </message>
    <message>
        <source>Line {line} of the table opens a quotation mark that is never closed.</source>
        <translation>表格第 {line} 行的引号没有闭合。</translation>
    </message>
    <message>
        <source>The column {heading} is not used: give it in years, mmHg or cm.</source>
        <translation>未采用 {heading} 列：请以岁、mmHg 或 cm 为单位。</translation>
    </message>
    <message>
        <source>The table needs a column headed “file”, with one recording on each row.</source>
        <translation>表格需要一个标题为“file”的列，每行一条记录。</translation>
    </message>
    <message>
        <source>A table may have {limit} columns.</source>
        <translation>表格最多可有 {limit} 列。</translation>
    </message>
    <message>
        <source>Line {line} of the table has more cells than there are headings. Put quotation marks around any cell that contains a comma.</source>
        <translation>表格第 {line} 行的单元格比列标题多。请给含逗号的单元格加上引号。</translation>
    </message>
    <message>
        <source>Line {line} of the table names no file.</source>
        <translation>表格第 {line} 行没有给出文件。</translation>
    </message>
    <message>
        <source>Line {line} of the table: {column} must be a number from {low} to {high}, not “{text}”.</source>
        <translation>表格第 {line} 行：{column} 必须是 {low} 至 {high} 的数字，不能是“{text}”。</translation>
    </message>
    <message>
        <source>Line {line} of the table needs both sbp and dbp, or neither.</source>
        <translation>表格第 {line} 行的 sbp 和 dbp 须都填或都不填。</translation>
    </message>
    <message>
        <source>Line {line} of the table: dbp ({dbp:g}) must be below sbp ({sbp:g}).</source>
        <translation>表格第 {line} 行：dbp（{dbp:g}）必须低于 sbp（{sbp:g}）。</translation>
    </message>
    <message>
        <source>The table has two columns for {name}. Rename one of them.</source>
        <translation>表格中有两列都是 {name}。请重命名其中一列。</translation>
    </message>
    <message>
        <source>The channels have different start times, and were lined up at their first samples. Times between channels may be wrong.</source>
        <translation>各通道的起始时间不同，已按各自的第一个采样点对齐。通道之间的时间差可能不准。</translation>
    </message>
    <message>
        <source>A finger moved by itself. Have a technician check its actuator.</source>
        <translation>有机械指自行移动。请技术人员检查其执行器。</translation>
    </message>
    <message>
        <source>The fingers are reported lifted, but a sensor still shows force. If the wrist is held, free it by hand now. {fault}</source>
        <translation>控制器报告机械指已抬起，但传感器仍有受力。如果手腕被压住，请立即用手将其解脱！{fault}</translation>
    </message>
    <message>
        <source>{fault} If it is holding a wrist, free that by hand.</source>
        <translation>{fault}如果它正压着手腕，请用手将手腕解脱。</translation>
    </message>
    <message>
        <source>Choose at least one finger from cun, guan and chi.</source>
        <translation>请在寸、关、尺中至少选择一个机械指。</translation>
    </message>
    <message>
        <source>Reset the press first. {fault}</source>
        <translation>请先复位加压装置。{fault}</translation>
    </message>
    <message>
        <source>The press is busy. Wait for it, or release it.</source>
        <translation>加压装置正忙。请等待，或将其松开。</translation>
    </message>
    <message>
        <source>The fingers were slow to lift.</source>
        <translation>机械指抬起过慢。</translation>
    </message>
    <message>
        <source>The force readings stopped or came late. Check the sensors and their cables.</source>
        <translation>力的读数中断或迟到。请检查传感器及其线缆。</translation>
    </message>
    <message>
        <source>The {finger} sensor reads {force:.0f} gf with the finger lifted. Make sure that nothing touches it, or have it tared.</source>
        <translation>机械指已抬起，但{finger}部传感器的读数为 {force:.0f} gf。请确认没有东西碰到它，或请人调零。</translation>
    </message>
    <message>
        <source>The press controller restarted or stopped by itself. Check its power supply.</source>
        <translation>加压控制器自行重启或停止。请检查其电源。</translation>
    </message>
    <message>
        <source>The press controller is not answering. Check its power and its cable.</source>
        <translation>加压控制器没有应答。请检查其电源和线缆。</translation>
    </message>
    <message>
        <source>The press controller speaks protocol version {theirs}, and Pulsedesk version {ours}. Update the older of the two.</source>
        <translation>加压控制器的协议版本为 {theirs}，Pulsedesk 的为 {ours}。请升级较旧的一方。</translation>
    </message>
    <message>
        <source>The {finger} finger pressed with more than the limit of {limit:.0f} gf. Ask the patient to keep the wrist still.</source>
        <translation>{finger}部机械指的压力超过了 {limit:.0f} gf 的上限。请让患者保持手腕不动。</translation>
    </message>
    <message>
        <source>The press controller stopped hearing this computer. Check its cable.</source>
        <translation>加压控制器收不到本机的信号。请检查其线缆。</translation>
    </message>
    <message>
        <source>The {finger} sensor is at the end of its range. Check its cable and amplifier.</source>
        <translation>{finger}部传感器已到量程极限。请检查其线缆和放大器。</translation>
    </message>
    <message>
        <source>The {finger} sensor reads less than no force. Check its cable, or have it tared.</source>
        <translation>{finger}部传感器的读数为负。请检查其线缆，或请人调零。</translation>
    </message>
    <message>
        <source>The {finger} finger went past its target. Have a technician check its actuator.</source>
        <translation>{finger}部机械指越过了目标位置。请技术人员检查其执行器。</translation>
    </message>
    <message>
        <source>The {axis} actuator reports fault {code}. Have a technician check it.</source>
        <translation>执行器（{axis}）报告故障 {code}。请技术人员检查。</translation>
    </message>
    <message>
        <source>The {finger} finger felt nothing within its reach. Lay the wrist level, 2 to 5 mm under the fingertips. If it touched, its sensor has failed.</source>
        <translation>{finger}部机械指在行程内没有触到任何东西。请将手腕平放在指端下方 2 至 5 mm 处。如果它确已触及，则是传感器失效。</translation>
    </message>
    <message>
        <source>The force under the {finger} finger fell suddenly. Either the wrist moved, or the sensor has failed.</source>
        <translation>{finger}部机械指的压力骤降。可能是手腕移动，也可能是传感器失效。</translation>
    </message>
    <message>
        <source>The {finger} finger was down for more than {limit:.0f} s. Let the wrist rest before pressing again.</source>
        <translation>{finger}部机械指下压已超过 {limit:.0f} s。请让手腕休息后再加压。</translation>
    </message>
    <message>
        <source>The {finger} finger moved down, but its force did not rise. Have a technician check its sensor.</source>
        <translation>{finger}部机械指已下移，但压力没有上升。请技术人员检查其传感器。</translation>
    </message>
    <message>
        <source>An actuator did not reach its target. Check that nothing blocks it.</source>
        <translation>有执行器未到达目标位置。请确认没有东西挡住它。</translation>
    </message>
    <message>
        <source>Commands are not reaching the press controller in time. Check its cable.</source>
        <translation>指令未能及时送达加压控制器。请检查其线缆。</translation>
    </message>
    <message>
        <source>The press controller refused {command}: {result}. Have a technician check it.</source>
        <translation>加压控制器拒绝了 {command}：{result}。请技术人员检查。</translation>
    </message>
    <message>
        <source>The fingers may still be down. Free the wrist by hand now: cutting the power does not lift them. {fault}</source>
        <translation>机械指可能仍压着手腕！请立即用手将手腕解脱：断电不会使机械指抬起。{fault}</translation>
    </message>
    <message>
        <source>X</source>
        <translation>X</translation>
    </message>
    <message>
        <source>Y</source>
        <translation>Y</translation>
    </message>
    <message>
        <source>cun</source>
        <translation>寸</translation>
    </message>
    <message>
        <source>guan</source>
        <translation>关</translation>
    </message>
    <message>
        <source>chi</source>
        <translation>尺</translation>
    </message>
    <message>
        <source>The press stopped on an unexpected error: {error}</source>
        <translation>加压装置因意外错误而停止：{error}</translation>
    </message>
    <message>
        <source>The force limit must be from {least:.0f} to {most:.0f} gf, not {value}.</source>
        <translation>压力上限必须在 {least:.0f} 至 {most:.0f} gf 之间，不能是 {value}。</translation>
    </message>
    <message>
        <source>The time under load must be up to 300 s, and the reach up to 10 mm.</source>
        <translation>受压时间最长为 300 s，行程最大为 10 mm。</translation>
    </message>
    <message>
        <source>The press controller at {url} cannot be reached ({cause}). Check its power, its cable and the rig profile.</source>
        <translation>无法连接 {url} 上的加压控制器（{cause}）。请检查其电源、线缆和装置配置。</translation>
    </message>
    <message>
        <source>The press software stopped responding.</source>
        <translation>加压程序停止响应。</translation>
    </message>
    <message>
        <source>The press was closed.</source>
        <translation>加压装置已关闭。</translation>
    </message>
    <message>
        <source>The fingers are over the strongest pulse.</source>
        <translation>机械指已位于脉搏最强处。</translation>
    </message>
    <message>
        <source>The examination is finished.</source>
        <translation>检查已完成。</translation>
    </message>
    <message>
        <source>No pulse was found. Lay the fingers over the artery, and search again.</source>
        <translation>没有找到脉搏。请将机械指对准动脉，重新寻脉。</translation>
    </message>
    <message>
        <source>Not every finger felt a pulse. Search for the artery, and press again.</source>
        <translation>有机械指没有触到脉搏。请先寻脉，再重新加压。</translation>
    </message>
    <message>
        <source>The {finger} sensor has no valid force calibration, so the press will not move. Calibrate it on the Calibrate page.</source>
        <translation>{finger}部传感器没有有效的力校准，加压装置不会动作。请在“校准”页校准。</translation>
    </message>
    <message>
        <source>Connecting to the press</source>
        <translation>正在连接加压装置</translation>
    </message>
    <message>
        <source>Ready, with the fingers lifted</source>
        <translation>就绪，机械指已抬起</translation>
    </message>
    <message>
        <source>Moving the fingers</source>
        <translation>正在移动机械指</translation>
    </message>
    <message>
        <source>Searching for the strongest pulse</source>
        <translation>正在寻找脉搏最强处</translation>
    </message>
    <message>
        <source>Lowering the fingers to the skin</source>
        <translation>机械指正在下降至皮肤</translation>
    </message>
    <message>
        <source>Pressing in steps</source>
        <translation>正在逐级加压</translation>
    </message>
    <message>
        <source>Recording at the best force</source>
        <translation>正以最佳取脉压力记录</translation>
    </message>
    <message>
        <source>Lifting the fingers</source>
        <translation>正在抬起机械指</translation>
    </message>
    <message>
        <source>Stopped by a fault</source>
        <translation>因故障停止</translation>
    </message>
    <message>
        <source>Recording stopped. {cause} What was recorded until now is kept.</source>
        <translation>记录已停止。{cause}此前记录的数据已保留。</translation>
    </message>
    <message>
        <source>The sample rate must be above 0 Hz, not {rate}.</source>
        <translation>采样率必须大于 0 Hz，不能是 {rate}。</translation>
    </message>
    <message>
        <source>The controller at {url} does not answer. Check its firmware, and that no other program is using it.</source>
        <translation>{url} 上的控制器没有应答。请检查其固件，并确认没有其他程序占用。</translation>
    </message>
    <message>
        <source>{device} delivers {count} channels at {rate:g} Hz.</source>
        <translation>{device} 以 {rate:g} Hz 输出 {count} 个通道。</translation>
    </message>
    <message>
        <source>The profile does not give the converter&apos;s range, so saturation and noise cannot be judged.</source>
        <translation>配置中没有模数转换器的量程，无法判断饱和与噪声。</translation>
    </message>
    <message>
        <source>{lost} of {count} samples were lost. Check the cable and the baud rate.</source>
        <translation>{count} 个采样点中丢失了 {lost} 个。请检查线缆和波特率。</translation>
    </message>
    <message>
        <source>The controller speaks version {found} of the protocol, not {version}. Update its firmware or Pulsedesk.</source>
        <translation>控制器的协议版本是 {found}，而不是 {version}。请升级其固件或 Pulsedesk。</translation>
    </message>
    <message>
        <source>The controller at {url} answers, with its fingers up.</source>
        <translation>{url} 上的控制器应答正常，机械指已抬起。</translation>
    </message>
    <message>
        <source>The controller reports a fault in an actuator.</source>
        <translation>控制器报告有执行器故障。</translation>
    </message>
    <message>
        <source>The controller answers, but a finger is not retracted.</source>
        <translation>控制器有应答，但有机械指未收回。</translation>
    </message>
    <message>
        <source>The signals are simulated.</source>
        <translation>这些是仿真信号。</translation>
    </message>
    <message>
        <source>The profile names no controller, so no finger can press.</source>
        <translation>配置中没有控制器，机械指不能加压。</translation>
    </message>
    <message>
        <source>Choose at least one channel to record.</source>
        <translation>请至少选择一个要记录的通道。</translation>
    </message>
    <message>
        <source>Name the rig with up to 60 letters, digits, spaces, dots and hyphens.</source>
        <translation>装置名称最多 60 个字符，可用文字、数字、空格、点和连字符。</translation>
    </message>
    <message>
        <source>The controller&apos;s address must be a serial port or socket://HOST:PORT.</source>
        <translation>控制器地址必须是串口或 socket://HOST:PORT。</translation>
    </message>
    <message>
        <source>The device must be one of: {names}.</source>
        <translation>设备必须是以下之一：{names}。</translation>
    </message>
    <message>
        <source>Give the device&apos;s address: a port such as COM3, or a name such as Dev1.</source>
        <translation>请填写设备地址：端口（如 COM3）或名称（如 Dev1）。</translation>
    </message>
    <message>
        <source>Simulated sensors cannot guard a real press. Leave the controller empty.</source>
        <translation>仿真传感器不能保护真实的加压装置。请将控制器留空。</translation>
    </message>
    <message>
        <source>The baud rate must lie between 300 and 12000000.</source>
        <translation>波特率必须在 300 至 12000000 之间。</translation>
    </message>
    <message>
        <source>The sample rate must lie between {low} and {high} Hz.</source>
        <translation>采样率必须在 {low} 至 {high} Hz 之间。</translation>
    </message>
    <message>
        <source>The converter&apos;s range must run from a lower number to a higher one.</source>
        <translation>模数转换器量程的下限必须小于上限。</translation>
    </message>
    <message>
        <source>A rig needs at least one input.</source>
        <translation>装置至少需要一路输入。</translation>
    </message>
    <message>
        <source>With {count} inputs the USB-6210 reaches at most {most} Hz. Lower the sample rate.</source>
        <translation>有 {count} 路输入时，USB-6210 最高只能达到 {most} Hz。请降低采样率。</translation>
    </message>
    <message>
        <source>The rig {rig} has no free input for {role}; its inputs are: {kinds}. Record what those serve, add an input to its profile, or choose another rig.</source>
        <translation>装置 {rig} 没有可用于 {role} 的空闲输入；现有的输入：{kinds}。请记录这些输入支持的信号、在配置中添加输入，或另选装置。</translation>
    </message>
    <message>
        <source>An input must be one of: {names}.</source>
        <translation>输入必须是以下之一：{names}。</translation>
    </message>
    <message>
        <source>Channels are numbered from 0.</source>
        <translation>通道从 0 开始编号。</translation>
    </message>
    <message>
        <source>Two inputs use channel {channel}.</source>
        <translation>有两路输入都使用通道 {channel}。</translation>
    </message>
    <message>
        <source>The finger {role} can have only one force sensor.</source>
        <translation>机械指 {role} 只能有一个力传感器。</translation>
    </message>
    <message>
        <source>An input&apos;s delay must lie within ±{most} ms.</source>
        <translation>输入的延迟必须在 ±{most} ms 以内。</translation>
    </message>
    <message>
        <source>A differential input takes a channel from 0 to 7 and the one 8 above it, so channel {channel} cannot be one.</source>
        <translation>差分输入占用 0 至 7 中的一个通道及编号比它大 8 的通道，因此通道 {channel} 不能用作差分输入。</translation>
    </message>
    <message>
        <source>There is no rig profile {name}. Choose from: {names}.</source>
        <translation>没有名为 {name} 的装置配置。可选：{names}。</translation>
    </message>
    <message>
        <source>The simulated rig is built in. Choose another name.</source>
        <translation>仿真装置是内置的。请换一个名称。</translation>
    </message>
    <message>
        <source>There is already a rig called {name}.</source>
        <translation>已有名为 {name} 的装置。</translation>
    </message>
    <message>
        <source>There is no stored rig profile {name} to delete.</source>
        <translation>没有已保存的装置配置 {name} 可删除。</translation>
    </message>
    <message>
        <source>Two pressure sensors, text front end</source>
        <translation>双压力传感器，文本式前端</translation>
    </message>
    <message>
        <source>Two pressure sensors, framed front end</source>
        <translation>双压力传感器，数据帧式前端</translation>
    </message>
    <message>
        <source>Three fingers with ECG and PPG, NI USB-6210</source>
        <translation>三指加心电和 PPG，NI USB-6210</translation>
    </message>
    <message>
        <source>{device} reported error {code}: {cause}</source>
        <translation>{device} 报告错误 {code}：{cause}</translation>
    </message>
    <message>
        <source>The NI-DAQmx driver is not installed. Install it from ni.com, on Windows, and start Pulsedesk again.</source>
        <translation>未安装 NI-DAQmx 驱动。请在 Windows 上从 ni.com 安装，然后重启 Pulsedesk。</translation>
    </message>
    <message>
        <source>No NI device is called {device}. Plug it in, or correct its name in the rig profile; pulsedesk doctor lists the names.</source>
        <translation>没有名为 {device} 的 NI 设备。请插上设备，或在装置配置中更正名称；pulsedesk doctor 可列出设备名称。</translation>
    </message>
    <message>
        <source>{device} lacks a channel that the rig profile uses. Correct the profile.</source>
        <translation>{device} 缺少装置配置中用到的通道。请更正配置。</translation>
    </message>
    <message>
        <source>{device} is in use. Close the other program, such as NI MAX or a second Pulsedesk.</source>
        <translation>{device} 正被占用。请关闭其他程序，如 NI MAX 或另一个 Pulsedesk。</translation>
    </message>
    <message>
        <source>The computer fell behind {device} and its buffer overflowed. Close other programs or lower the sample rate. What was recorded is kept.</source>
        <translation>计算机跟不上 {device}，缓冲区已溢出。请关闭其他程序或降低采样率。已记录的数据已保留。</translation>
    </message>
    <message>
        <source>{device} was disconnected. Check its USB cable and connect again. What was recorded is kept.</source>
        <translation>{device} 已断开。请检查 USB 线后重新连接。已记录的数据已保留。</translation>
    </message>
    <message>
        <source>{device} has stopped sending samples. Unplug it, plug it in and connect again. What was recorded is kept.</source>
        <translation>{device} 已停止发送数据。请重新插拔后再连接。已记录的数据已保留。</translation>
    </message>
    <message>
        <source>The front end restarted, so its timing is lost. Check its power supply and connect again. What was recorded is kept.</source>
        <translation>采集前端已重启，时序丢失。请检查其电源后重新连接。已记录的数据已保留。</translation>
    </message>
    <message>
        <source>The front end sent {values}, outside the converter&apos;s range in the rig profile. Correct the range, or leave it empty.</source>
        <translation>采集前端发来 {values}，超出装置配置中的模数转换器量程。请更正量程，或将其留空。</translation>
    </message>
    <message>
        <source>The front end speaks version {version} of the protocol. Update Pulsedesk.</source>
        <translation>采集前端的协议版本为 {version}。请升级 Pulsedesk。</translation>
    </message>
    <message>
        <source>The front end delivers about {found:.0f} samples a second, not the stated {stated:g}, so every time measured with it would be wrong. Correct the rate in the rig profile or in the firmware.</source>
        <translation>采集前端每秒约输出 {found:.0f} 个采样点，而不是标称的 {stated:g} 个，用它测得的所有时间都会出错。请在装置配置或固件中更正采样率。</translation>
    </message>
    <message>
        <source>The front end on {address} has sent no samples for {seconds:g} s. Check its power and cable, and connect again.</source>
        <translation>{address} 上的采集前端已有 {seconds:g} s 没有发送数据。请检查其电源和线缆后重新连接。</translation>
    </message>
    <message>
        <source>What arrives on {address} cannot be read as samples. Check the baud rate, and whether the front end sends frames or text, in the rig profile.</source>
        <translation>{address} 上收到的内容无法解析为采样数据。请在装置配置中核对波特率，以及前端发送的是数据帧还是文本。</translation>
    </message>
    <message>
        <source>The rig profile uses channel {channel}, but the front end sends only channels 0 to {last}. Correct the profile.</source>
        <translation>装置配置用到通道 {channel}，但采集前端只发送通道 0 至 {last}。请更正配置。</translation>
    </message>
    <message>
        <source>Cannot open {address}. Check that the front end is plugged in, and its port in the rig profile. ({cause})</source>
        <translation>无法打开 {address}。请确认采集前端已插好，并核对装置配置中的端口。（{cause}）</translation>
    </message>
    <message>
        <source>You have no permission to use {address}. On Linux, join the group dialout.</source>
        <translation>没有使用 {address} 的权限。在 Linux 上请加入 dialout 用户组。</translation>
    </message>
    <message>
        <source>{address} is in use. Close the other program, such as a serial monitor.</source>
        <translation>{address} 正被占用。请关闭其他程序，如串口监视器。</translation>
    </message>
    <message>
        <source>The front end on {address} was disconnected. Check its cable and connect again. What was recorded is kept.</source>
        <translation>{address} 上的采集前端已断开。请检查线缆后重新连接。已记录的数据已保留。</translation>
    </message>
    <message>
        <source>Intersecting tangent</source>
        <translation>切线交点法</translation>
    </message>
    <message>
        <source>Maximum slope</source>
        <translation>最大斜率法</translation>
    </message>
    <message>
        <source>One-fifth height</source>
        <translation>1/5 波高法</translation>
    </message>
    <message>
        <source>Plain foot</source>
        <translation>波谷法</translation>
    </message>
    <message>
        <source>Upstroke matching</source>
        <translation>升支匹配法</translation>
    </message>
    <message>
        <source>There is no whole, clean beat to average. Record for longer.</source>
        <translation>没有完整、干净的心搏可供平均。请延长记录时间。</translation>
    </message>
    <message>
        <source>There is no whole, clean beat to draw. Record for longer.</source>
        <translation>没有完整、干净的心搏可供绘图。请延长记录时间。</translation>
    </message>
    <message>
        <source>Samples are missing within this beat.</source>
        <translation>此心搏内有采样点缺失。</translation>
    </message>
    <message>
        <source>The recording holds only part of this upstroke.</source>
        <translation>此升支只记录到一部分。</translation>
    </message>
    <message>
        <source>The foot of this beat is clipped.</source>
        <translation>此心搏的波谷被削平。</translation>
    </message>
    <message>
        <source>The top of this beat is clipped.</source>
        <translation>此心搏的波峰被削平。</translation>
    </message>
    <message>
        <source>This beat does not stand clear of the noise.</source>
        <translation>此心搏淹没在噪声中。</translation>
    </message>
    <message>
        <source>This beat is much taller or smaller than its neighbours.</source>
        <translation>此心搏的幅度与相邻心搏相差很大。</translation>
    </message>
    <message>
        <source>This beat is not shaped like its neighbours.</source>
        <translation>此心搏的形态与相邻心搏不同。</translation>
    </message>
    <message>
        <source>This beat came early.</source>
        <translation>此心搏提前出现。</translation>
    </message>
    <message>
        <source>The operator excluded this beat.</source>
        <translation>操作者剔除了此心搏。</translation>
    </message>
    <message>
        <source>{sbp:g}/{dbp:g} is not a possible cuff reading. Give SBP, then DBP, in mmHg.</source>
        <translation>{sbp:g}/{dbp:g} 不是合理的袖带血压。请先填收缩压，再填舒张压，单位为 mmHg。</translation>
    </message>
    <message>
        <source>cuff calibration</source>
        <translation>袖带校准</translation>
    </message>
    <message>
        <source>model</source>
        <translation>模型</translation>
    </message>
    <message>
        <source>model and cuff calibration</source>
        <translation>模型和袖带校准</translation>
    </message>
    <message>
        <source>cuff calibration in this recording</source>
        <translation>本次记录中的袖带校准</translation>
    </message>
    <message>
        <source>The model was trained with other sensors ({theirs}, not {ours}).</source>
        <translation>模型是用其他传感器训练的（{theirs}，而不是 {ours}）。</translation>
    </message>
    <message>
        <source>This pulse is far outside the model&apos;s training range. {feature}: {value:.3g}, against {low:.3g} to {high:.3g}.</source>
        <translation>此脉搏波远在模型的训练范围之外。{feature}：{value:.3g}，训练范围为 {low:.3g} 至 {high:.3g}。</translation>
    </message>
    <message>
        <source>The estimate is not a possible pressure. Take a cuff reading.</source>
        <translation>估计值不是合理的血压。请用袖带测量。</translation>
    </message>
    <message>
        <source>{objection} Take a cuff reading instead.</source>
        <translation>{objection}请改用袖带测量。</translation>
    </message>
    <message>
        <source>The transit time is too far from the calibration&apos;s to follow. Check the sensors&apos; places and take a new cuff reading.</source>
        <translation>传导时间与校准时相差太大，无法推算。请检查传感器位置，并重新测量袖带血压。</translation>
    </message>
    <message>
        <source>{objection} Only the cuff calibration is used.</source>
        <translation>{objection}只采用了袖带校准。</translation>
    </message>
    <message>
        <source>The model was trained on another rig, so its error may be larger.</source>
        <translation>模型是在另一台装置上训练的，误差可能更大。</translation>
    </message>
    <message>
        <source>The level repeats the cuff reading taken with this recording. It is not an independent measurement.</source>
        <translation>该血压水平只是重复本次记录时测得的袖带血压，不是独立的测量结果。</translation>
    </message>
    <message>
        <source>The calibration is {days:.0f} days old. Take a new cuff reading.</source>
        <translation>校准已过去 {days:.0f} 天。请重新测量袖带血压。</translation>
    </message>
    <message>
        <source>The calibration was made on another rig. Take a new cuff reading.</source>
        <translation>校准是在另一台装置上做的。请重新测量袖带血压。</translation>
    </message>
    <message>
        <source>The cuff calibration was made with other sensors ({theirs}, not {ours}). Take a cuff reading with these in place.</source>
        <translation>袖带校准用的是其他传感器（{theirs}，而不是 {ours}）。请戴着现在的传感器测量袖带血压。</translation>
    </message>
    <message>
        <source>Transit time, to the steepest point after an ECG (ms)</source>
        <translation>传导时间，有心电时计至最陡点（ms）</translation>
    </message>
    <message>
        <source>R peak to pulse foot (ms)</source>
        <translation>R 波峰至脉搏波起点（ms）</translation>
    </message>
    <message>
        <source>R peak to pulse peak, PTT (ms)</source>
        <translation>R 波峰至脉搏波峰，PTT（ms）</translation>
    </message>
    <message>
        <source>Period, T (ms)</source>
        <translation>脉动周期 T（ms）</translation>
    </message>
    <message>
        <source>Waveform coefficient, K&apos;</source>
        <translation>波形系数 K&apos;</translation>
    </message>
    <message>
        <source>Main-wave height, H</source>
        <translation>主波高度 H</translation>
    </message>
    <message>
        <source>Steepest slope, K (per second)</source>
        <translation>最大斜率 K（每秒）</translation>
    </message>
    <message>
        <source>Stroke index, Z</source>
        <translation>每搏指数 Z</translation>
    </message>
    <message>
        <source>Steepest rise (heights per second)</source>
        <translation>最大上升速率（波高/秒）</translation>
    </message>
    <message>
        <source>Steepest fall (heights per second)</source>
        <translation>最大下降速率（波高/秒）</translation>
    </message>
    <message>
        <source>Share of the beat above half its height</source>
        <translation>高于一半波高的时间占比</translation>
    </message>
    <message>
        <source>Share of the beat above three quarters of its height</source>
        <translation>高于四分之三波高的时间占比</translation>
    </message>
    <message>
        <source>The pulse is too disturbed. Reseat the sensor and record again.</source>
        <translation>脉搏波干扰太大。请重新放好传感器再记录。</translation>
    </message>
    <message>
        <source>The pulse does not keep step with the ECG. Check both sensors and record again.</source>
        <translation>脉搏波与心电不同步。请检查两个传感器后重新记录。</translation>
    </message>
    <message>
        <source>Blood pressure takes {fewest} clean beats, and there are {count}. Keep still and record for longer.</source>
        <translation>估计血压需要 {fewest} 个干净的心搏，现只有 {count} 个。请保持不动，延长记录时间。</translation>
    </message>
    <message>
        <source>The pulse features are incomplete.</source>
        <translation>脉搏波特征不完整。</translation>
    </message>
    <message>
        <source>Its features, weights and ranges do not agree. Train it again.</source>
        <translation>其特征、权重和范围互不相符。请重新训练。</translation>
    </message>
    <message>
        <source>Too few people to train a model: it takes at least {fewest} with a cuff reading and a usable recording of the same sites, and there are {count}.</source>
        <translation>人数太少，无法训练模型：至少需要 {fewest} 人有袖带血压和相同部位的可用记录，现只有 {count} 人。</translation>
    </message>
    <message>
        <source>The cuff readings are all the same, so nothing can be learnt.</source>
        <translation>袖带血压全都相同，无从学习。</translation>
    </message>
    <message>
        <source>In validation, this model was no better than guessing.</source>
        <translation>在验证中，此模型并不优于猜测。</translation>
    </message>
    <message>
        <source>In validation, this model&apos;s SBP was no better than guessing.</source>
        <translation>在验证中，此模型的收缩压并不优于猜测。</translation>
    </message>
    <message>
        <source>In validation, this model&apos;s DBP was no better than guessing.</source>
        <translation>在验证中，此模型的舒张压并不优于猜测。</translation>
    </message>
    <message>
        <source>A cuff reading of {sbp:.0f}/{dbp:.0f} mmHg is not possible. Check it.</source>
        <translation>袖带血压 {sbp:.0f}/{dbp:.0f} mmHg 不合理。请核对。</translation>
    </message>
    <message>
        <source>There is no whole, clean upstroke to time. Record for longer.</source>
        <translation>没有完整、干净的升支可供计时。请延长记录时间。</translation>
    </message>
    <message>
        <source>The timing varies too much from beat to beat. Hold the sensors still and repeat.</source>
        <translation>逐搏时间波动太大。请持稳传感器后重测。</translation>
    </message>
    <message>
        <source>Too few beats could be timed: {count}, and at least {needed} are needed. Hold the sensors still and record for longer.</source>
        <translation>可计时的心搏太少：只有 {count} 个，至少需要 {needed} 个。请持稳传感器，延长记录时间。</translation>
    </message>
    <message>
        <source>No heartbeats stand out in the ECG.</source>
        <translation>心电中辨认不出心搏。</translation>
    </message>
    <message>
        <source>Ask the patient to lie still and relax, and check the electrodes.</source>
        <translation>请让患者静卧放松，并检查电极。</translation>
    </message>
    <message>
        <source>An ECG needs at least {rate:.0f} samples a second.</source>
        <translation>心电每秒至少需要 {rate:.0f} 个采样点。</translation>
    </message>
    <message>
        <source>Check the electrodes and their leads.</source>
        <translation>请检查电极和导联线。</translation>
    </message>
    <message>
        <source>The ECG is too disturbed to count its beats.</source>
        <translation>心电干扰太大，无法计数心搏。</translation>
    </message>
    <message>
        <source>Finding the best force takes at least {fewest} settled steps, and this finger has {count}. Press again.</source>
        <translation>确定最佳取脉压力至少需要 {fewest} 级稳定的压力，此机械指只有 {count} 级。请重新加压。</translation>
    </message>
    <message>
        <source>No pulse was felt at any force. Move the finger over the artery.</source>
        <translation>各级压力下都没有触到脉搏。请将机械指移到动脉上方。</translation>
    </message>
    <message>
        <source>The pulse was still growing at the last step ({force_gf:.0f} gf), so the best force was not reached.</source>
        <translation>到最后一级（{force_gf:.0f} gf）脉搏仍在增强，尚未达到最佳取脉压力。</translation>
    </message>
    <message>
        <source>The pulse was tallest at the first step ({force_gf:.0f} gf). Start with a lighter touch.</source>
        <translation>脉搏在第一级（{force_gf:.0f} gf）就最强。请从更轻的压力开始。</translation>
    </message>
    <message>
        <source>pressure {sbp}/{dbp} to {top_sbp}/{top_dbp} mmHg</source>
        <translation>血压 {sbp}/{dbp} 至 {top_sbp}/{top_dbp} mmHg</translation>
    </message>
    <message>
        <source>Median and 10th to 90th centile of Europeans aged {ages} with {band}</source>
        <translation>欧洲人群（{ages}，{band}）的中位数及第 10 至 90 百分位数</translation>
    </message>
    <message>
        <source>pressure under 120/80 mmHg</source>
        <translation>血压低于 120/80 mmHg</translation>
    </message>
    <message>
        <source>pressure from {sbp}/{dbp} mmHg</source>
        <translation>血压不低于 {sbp}/{dbp} mmHg</translation>
    </message>
    <message>
        <source>{first} and over</source>
        <translation>{first} 岁及以上</translation>
    </message>
    <message>
        <source>{first} to {last}</source>
        <translation>{first} 至 {last} 岁</translation>
    </message>
    <message>
        <source>Mean ± 2 SD of healthy Europeans aged {ages}</source>
        <translation>欧洲健康人群（{ages}）的均值 ± 2 SD</translation>
    </message>
    <message>
        <source>The reference values are for adults only.</source>
        <translation>参考值只适用于成人。</translation>
    </message>
    <message>
        <source>below the reference range</source>
        <translation>低于参考范围</translation>
    </message>
    <message>
        <source>within the reference range</source>
        <translation>在参考范围内</translation>
    </message>
    <message>
        <source>above the reference range</source>
        <translation>高于参考范围</translation>
    </message>
    <message>
        <source>The distances give no path longer than 0 cm. Check the tape measurements.</source>
        <translation>由这些距离得出的路径长度不大于 0 cm。请核对皮尺测量值。</translation>
    </message>
    <message>
        <source>A pulse needs at least {rate:.0f} samples a second.</source>
        <translation>脉搏波每秒至少需要 {rate:.0f} 个采样点。</translation>
    </message>
    <message>
        <source>There is too little signal to find a pulse. Record for longer.</source>
        <translation>信号太短，找不到脉搏。请延长记录时间。</translation>
    </message>
    <message>
        <source>The values are too large to be a signal. Check the file and calibration.</source>
        <translation>数值过大，不像是信号。请检查文件和校准。</translation>
    </message>
    <message>
        <source>The signal is flat. Check that the sensor is connected and on the artery.</source>
        <translation>信号平直。请确认传感器已连接并放在动脉上。</translation>
    </message>
    <message>
        <source>No pulse stands out from the noise. Move the sensor onto the artery.</source>
        <translation>噪声中辨认不出脉搏。请将传感器移到动脉上。</translation>
    </message>
    <message>
        <source>Too many samples are missing to find a pulse. Check the connection.</source>
        <translation>缺失的采样点太多，找不到脉搏。请检查连接。</translation>
    </message>
    <message>
        <source>There is mains hum or hiss but no pulse. Check the sensor, its cable and earth.</source>
        <translation>只有工频干扰或噪声，没有脉搏。请检查传感器、线缆和接地。</translation>
    </message>
    <message>
        <source>The signal moves too slowly to be a pulse. Move the sensor onto the artery.</source>
        <translation>信号变化太慢，不是脉搏。请将传感器移到动脉上。</translation>
    </message>
    <message>
        <source>The signal moves too fast to be a pulse. Check the sensor and the sample rate.</source>
        <translation>信号变化太快，不是脉搏。请检查传感器和采样率。</translation>
    </message>
    <message>
        <source>The signal sways but holds no pulse. Hold the sensor still on the artery.</source>
        <translation>信号在漂动，但没有脉搏。请将传感器稳定地放在动脉上。</translation>
    </message>
    <message>
        <source>The signal is a steady tone, not a pulse. Check the sensor, its cable and earth.</source>
        <translation>信号是恒定的单频波，不是脉搏。请检查传感器、线缆和接地。</translation>
    </message>
    <message>
        <source>The signal is clipped. Lower the gain or press less.</source>
        <translation>信号被削顶。请降低增益或减轻按压。</translation>
    </message>
    <message>
        <source>Samples are being lost. Check the connection.</source>
        <translation>正在丢失采样点。请检查连接。</translation>
    </message>
    <message>
        <source>Hum or hiss is strong. Check the cable and earth.</source>
        <translation>工频干扰或噪声较强。请检查线缆和接地。</translation>
    </message>
    <message>
        <source>The signal is weak. Press a little more or move the sensor.</source>
        <translation>信号较弱。请稍加按压或移动传感器。</translation>
    </message>
    <message>
        <source>The beats are uneven. Hold the sensor still.</source>
        <translation>各心搏波形不一致。请持稳传感器。</translation>
    </message>
    <message>
        <source>No beat is left. Restore some beats or record again.</source>
        <translation>已没有可用的心搏。请恢复一些心搏或重新记录。</translation>
    </message>
    <message>
        <source>There are few beats. Record for longer.</source>
        <translation>心搏较少。请延长记录时间。</translation>
    </message>
    <message>
        <source>The signal is upside down and was turned over. Check the sensor&apos;s wiring.</source>
        <translation>信号极性相反，已自动翻转。请检查传感器接线。</translation>
    </message>
    <message>
        <source>Take a second reading.</source>
        <translation>请测第二次。</translation>
    </message>
    <message>
        <source>The two readings differ by {difference:.2f} m/s. Take a third.</source>
        <translation>两次测量相差 {difference:.2f} m/s。请测第三次。</translation>
    </message>
    <message>
        <source>There is no reading yet.</source>
        <translation>尚无测量值。</translation>
    </message>
    <message>
        <source>The pulse shows no dicrotic notch, so the end of ejection is not known.</source>
        <translation>脉搏波上看不到降中峡，无法确定射血终点。</translation>
    </message>
    <message>
        <source>The flow channel does not follow the pulse. Check its probe.</source>
        <translation>血流通道与脉搏波不同步。请检查其探头。</translation>
    </message>
    <message>
        <source>The backward wave comes out larger than the forward one, so this flow does not fit the pulse.</source>
        <translation>得出的反射波大于前向波，说明此血流波形与脉搏波不符。</translation>
    </message>
    <message>
        <source>This takes at least {fewest} recordings with both values, and there are {count}.</source>
        <translation>至少需要 {fewest} 条同时有这两个值的记录，现只有 {count} 条。</translation>
    </message>
    <message>
        <source>One of the two values is the same in every recording, so nothing follows it.</source>
        <translation>其中一个值在所有记录中都相同，无法分析两者的关系。</translation>
    </message>
    <message>
        <source>No two measures vary across at least {fewest} of the same recordings.</source>
        <translation>没有哪两项指标在至少 {fewest} 条相同的记录中都有变化。</translation>
    </message>
    <message>
        <source>No recording has both this measure and an age from {youngest} to {oldest}.</source>
        <translation>没有一条记录既有此指标，年龄又在 {youngest} 至 {oldest} 岁之间。</translation>
    </message>
    <message>
        <source>Repeatability takes two or more recordings of the same subject.</source>
        <translation>重复性分析需要同一受试者的两条或更多记录。</translation>
    </message>
    <message>
        <source>At the proximal site: {reason}</source>
        <translation>近端：{reason}</translation>
    </message>
    <message>
        <source>At the distal site: {reason}</source>
        <translation>远端：{reason}</translation>
    </message>
    <message>
        <source>Both channels carry the same signal. Check the wiring and the channel roles.</source>
        <translation>两个通道的信号相同。请检查接线和通道用途。</translation>
    </message>
    <message>
        <source>The pulse reaches the distal site {lead:.0f} ms before the proximal one, so the channels seem to be swapped. Check which sensor is at which site.</source>
        <translation>脉搏波到达远端比近端早 {lead:.0f} ms，两个通道可能接反了。请核对各传感器所在的部位。</translation>
    </message>
    <message>
        <source>A transit time of {transit:.1f} ms implies an impossible speed. Check that each sensor is at its own site.</source>
        <translation>传导时间 {transit:.1f} ms 对应的速度不合理。请确认各传感器都在各自的部位。</translation>
    </message>
    <message>
        <source>{path:g} cm in {transit:.1f} ms is an impossible speed for a pulse. Check the distance and where the sensors are.</source>
        <translation>{transit:.1f} ms 传导 {path:g} cm，不是脉搏波可能的速度。请核对距离和传感器位置。</translation>
    </message>
    <message>
        <source>Only {count} beats were used. Record for longer.</source>
        <translation>只用到 {count} 个心搏。请延长记录时间。</translation>
    </message>
    <message>
        <source>The transit time is unsteady. Hold the sensors still and repeat.</source>
        <translation>传导时间不稳定。请持稳传感器后重测。</translation>
    </message>
    <message>
        <source>The methods disagree, so an upstroke is distorted. Move the sensor and repeat.</source>
        <translation>各方法的结果不一致，说明升支有畸变。请移动传感器后重测。</translation>
    </message>
    <message>
        <source>The heart rate moved from {before:.0f} to {after:.0f} bpm between the sites. Let the patient rest and repeat.</source>
        <translation>两个部位先后记录时，心率从 {before:.0f} 变为 {after:.0f} bpm。请让患者休息后重测。</translation>
    </message>
    <message>
        <source>Beats with a clipped top were timed. Lower the gain and repeat.</source>
        <translation>计时用到了被削顶的心搏。请降低增益后重测。</translation>
    </message>
    <message>
        <source>A signal was upside down and was turned over. Check the sensor&apos;s wiring.</source>
        <translation>有一路信号极性相反，已自动翻转。请检查传感器接线。</translation>
    </message>
    <message>
        <source>The proximal wave rises with or before the R peak, too early for an artery. The sensor may be over a vein. Move it and repeat.</source>
        <translation>近端波与 R 波峰同时或更早上升，对动脉而言过早。传感器可能在静脉上方。请移动后重测。</translation>
    </message>
    <message>
        <source>The signal is poor at one site or both.</source>
        <translation>一个或两个部位的信号质量差。</translation>
    </message>
    <message>
        <source>This archive is open in another Pulsedesk window. Use that one.</source>
        <translation>此档案库已在另一个 Pulsedesk 窗口中打开。请使用那个窗口。</translation>
    </message>
    <message>
        <source>Bring back this session&apos;s patient first.</source>
        <translation>请先恢复此检查记录所属的患者。</translation>
    </message>
    <message>
        <source>{name} is in the archive already.</source>
        <translation>{name} 已在档案库中。</translation>
    </message>
    <message>
        <source>{path} is damaged or is no backup. Nothing was changed.</source>
        <translation>{path} 已损坏或不是备份。未作任何更改。</translation>
    </message>
    <message>
        <source>{path} is not a Pulsedesk backup.</source>
        <translation>{path} 不是 Pulsedesk 备份。</translation>
    </message>
    <message>
        <source>{path} did not read back as written.</source>
        <translation>{path} 回读的内容与写入的不一致。</translation>
    </message>
    <message>
        <source>Female</source>
        <translation>女</translation>
    </message>
    <message>
        <source>Male</source>
        <translation>男</translation>
    </message>
    <message>
        <source>Other</source>
        <translation>其他</translation>
    </message>
    <message>
        <source>Type the patient&apos;s name.</source>
        <translation>请输入患者姓名。</translation>
    </message>
    <message>
        <source>Pulsedesk {version} on Python {python}, {system}.</source>
        <translation>Pulsedesk {version}，Python {python}，{system}。</translation>
    </message>
    <message>
        <source>The data folder {path} has {free:.1f} GB free.</source>
        <translation>数据文件夹 {path} 的可用空间为 {free:.1f} GB。</translation>
    </message>
    <message>
        <source>The rig in use is simulated, so no hardware is checked. Set yours up on the Calibrate page, or name its profile with --rig.</source>
        <translation>当前使用的是仿真装置，因此不检查硬件。请在“校准”页设置您的装置，或用 --rig 指定其配置。</translation>
    </message>
    <message>
        <source>Qt is ready.</source>
        <translation>Qt 已就绪。</translation>
    </message>
    <message>
        <source>{what}: {names}.</source>
        <translation>{what}：{names}。</translation>
    </message>
    <message>
        <source>Serial ports</source>
        <translation>串口</translation>
    </message>
    <message>
        <source>The rig profile {name} is sound.</source>
        <translation>装置配置 {name} 无误。</translation>
    </message>
    <message>
        <source>Qt is not installed. Install Pulsedesk again.</source>
        <translation>未安装 Qt。请重新安装 Pulsedesk。</translation>
    </message>
    <message>
        <source>NI devices</source>
        <translation>NI 设备</translation>
    </message>
    <message>
        <source>{what}: none found.</source>
        <translation>{what}：未找到。</translation>
    </message>
    <message>
        <source>Qt lacks a system library ({cause}). The launcher, packaging/run.py, installs it or prints the command.</source>
        <translation>Qt 缺少系统库（{cause}）。启动器 packaging/run.py 会安装它，或给出安装命令。</translation>
    </message>
    <message>
        <source>Qt is ready, but there is no display for a window.</source>
        <translation>Qt 已就绪，但没有可显示窗口的显示器。</translation>
    </message>
    <message>
        <source>{count} of {total} could not be read.</source>
        <translation>{total} 个中有 {count} 个无法读取。</translation>
    </message>
    <message>
        <source>Give 1 or more, or -1.</source>
        <translation>请指定 1 或更大的数，或 -1。</translation>
    </message>
    <message>
        <source>Give an address, and no --jobs.</source>
        <translation>请给出地址，且不要指定 --jobs。</translation>
    </message>
    <message>
        <source>Rows saved in {path}: {count}.</source>
        <translation>已将 {count} 行保存到 {path}。</translation>
    </message>
    <message>
        <source>Trained on {used} of {total} recordings ({route}), and saved to {path}.</source>
        <translation>已用 {total} 条记录中的 {used} 条完成训练（{route}），并保存到 {path}。</translation>
    </message>
    <message>
        <source>{sbp:.0f}/{dbp:.0f} mmHg (95 %: {sbp_range} / {dbp_range}). Basis: {basis}.</source>
        <translation>{sbp:.0f}/{dbp:.0f} mmHg（95 %：{sbp_range} / {dbp_range}）。依据：{basis}。</translation>
    </message>
    <message>
        <source>It would overwrite an input file.</source>
        <translation>这会覆盖一个输入文件。</translation>
    </message>
    <message>
        <source>Nothing to estimate: leave sbp and dbp empty on some rows.</source>
        <translation>没有可估计的行：请将部分行的 sbp 和 dbp 留空。</translation>
    </message>
    <message>
        <source>{file} was not used. {why}</source>
        <translation>未采用 {file}。{why}</translation>
    </message>
    <message>
        <source>Calibration age: {days:.1f} days.</source>
        <translation>距校准 {days:.1f} 天。</translation>
    </message>
    <message>
        <source>--channel {text} is not COLUMN=ROLE. The roles are: {roles}.</source>
        <translation>--channel {text} 不是 COLUMN=ROLE 的形式。可用的用途：{roles}。</translation>
    </message>
    <message>
        <source>No recording was found.</source>
        <translation>没有找到记录。</translation>
    </message>
    <message>
        <source>Where the table has a value, it is used, not the option.</source>
        <translation>表格中有值时采用表格的值，而不是选项的值。</translation>
    </message>
    <message>
        <source>Give a file, a folder, --table, --pair or --archive.</source>
        <translation>请给出文件、文件夹、--table、--pair 或 --archive。</translation>
    </message>
    <message>
        <source>--examination, --patient, --since and --until need --archive.</source>
        <translation>--examination、--patient、--since 和 --until 须与 --archive 同用。</translation>
    </message>
    <message>
        <source>The first day comes after the last.</source>
        <translation>起始日期晚于截止日期。</translation>
    </message>
    <message>
        <source>There is no encoding {name}.</source>
        <translation>没有 {name} 这种编码。</translation>
    </message>
    <message>
        <source>Earlier files that are not replaced stay in {path}.</source>
        <translation>未被替换的原有文件仍留在 {path} 中。</translation>
    </message>
    <message>
        <source>{file} was not exported. {why}</source>
        <translation>未导出 {file}。{why}</translation>
    </message>
    <message>
        <source>Recorded {seconds:.1f} s.</source>
        <translation>已记录 {seconds:.1f} s。</translation>
    </message>
    <message>
        <source>Alarm: {alarm}</source>
        <translation>报警：{alarm}</translation>
    </message>
    <message>
        <source>{count} samples were lost, and are marked as gaps.</source>
        <translation>丢失了 {count} 个采样点，已标为缺失段。</translation>
    </message>
    <message>
        <source>{path} exists. Add --overwrite to replace it.</source>
        <translation>{path} 已存在。如需替换，请加上 --overwrite。</translation>
    </message>
    <message>
        <source>Type a fault&apos;s name and optionally a finger (stall chi), mend, weight FINGER GRAMS, weight FINGER off, status or quit.</source>
        <translation>请输入故障名称（可加机械指，如 stall chi）、mend、weight FINGER GRAMS、weight FINGER off、status 或 quit。</translation>
    </message>
    <message>
        <source>Depths {depths} µm, forces {forces} gf, peak {peak:.0f} gf.</source>
        <translation>深度 {depths} µm，压力 {forces} gf，峰值 {peak:.0f} gf。</translation>
    </message>
    <message>
        <source>Controller: {url}</source>
        <translation>控制器：{url}</translation>
    </message>
    <message>
        <source>Sensors: {url}</source>
        <translation>传感器：{url}</translation>
    </message>
    <message>
        <source>Columns: {columns}. Force in gf = {gain:.6f} × count {offset:+g}.</source>
        <translation>各列：{columns}。力（gf）= {gain:.6f} × 计数值 {offset:+g}。</translation>
    </message>
    <message>
        <source>Injected {fault} ({finger}).</source>
        <translation>已注入故障 {fault}（{finger}）。</translation>
    </message>
    <message>
        <source>Ports {port} and {sensor_port} cannot both be opened ({cause}). Choose others with --port and --sensor-port.</source>
        <translation>无法同时打开端口 {port} 和 {sensor_port}（{cause}）。请用 --port 和 --sensor-port 另选。</translation>
    </message>
    <message>
        <source>There is no display.</source>
        <translation>没有显示器。</translation>
    </message>
    <message>
        <source>The display cannot be reached.</source>
        <translation>无法连接显示器。</translation>
    </message>
    <message>
        <source>Qt&apos;s system libraries are missing; `pulsedesk doctor` names them.</source>
        <translation>缺少 Qt 所需的系统库；`pulsedesk doctor` 可列出它们。</translation>
    </message>
    <message>
        <source>PWV, two sensors</source>
        <translation>PWV（双传感器）</translation>
    </message>
    <message>
        <source>PWV, one sensor and ECG</source>
        <translation>PWV（单传感器加心电）</translation>
    </message>
    <message>
        <source>Radial pulse</source>
        <translation>桡动脉脉搏</translation>
    </message>
    <message>
        <source>Three-finger press</source>
        <translation>三指加压</translation>
    </message>
    <message>
        <source>Blood pressure</source>
        <translation>血压</translation>
    </message>
    <message>
        <source>Imported recording</source>
        <translation>导入的记录</translation>
    </message>
    <message>
        <source>This rig has no press controller. A technician can add one.</source>
        <translation>此装置没有加压控制器。可请技术人员添加。</translation>
    </message>
    <message>
        <source>{measure} ({site})</source>
        <translation>{measure}（{site}）</translation>
    </message>
    <message>
        <source>{measure} ({near} → {far})</source>
        <translation>{measure}（{near} → {far}）</translation>
    </message>
    <message>
        <source>The examination was closed.</source>
        <translation>检查已关闭。</translation>
    </message>
    <message>
        <source>Released with the Esc key.</source>
        <translation>已按 Esc 键松开。</translation>
    </message>
    <message>
        <source>Discard changes</source>
        <translation>放弃更改</translation>
    </message>
    <message>
        <source>Test</source>
        <translation>测试</translation>
    </message>
    <message>
        <source>Save</source>
        <translation>保存</translation>
    </message>
    <message>
        <source>The simulated rig is built in. To make your own, choose New rig.</source>
        <translation>仿真装置是内置的。如需创建自己的装置，请选择“新建装置”。</translation>
    </message>
    <message>
        <source>Calibrations belong to a rig&apos;s name and wiring, so this change takes those of these inputs out of force: {inputs}.</source>
        <translation>校准与装置的名称和接线绑定，此更改将使以下输入的校准失效：{inputs}。</translation>
    </message>
    <message>
        <source>Not saved yet. You can test it before you save it.</source>
        <translation>尚未保存。可以先测试再保存。</translation>
    </message>
    <message>
        <source>Looking for devices…</source>
        <translation>正在查找设备…</translation>
    </message>
    <message>
        <source>Saved.</source>
        <translation>已保存。</translation>
    </message>
    <message>
        <source>Save anyway</source>
        <translation>仍然保存</translation>
    </message>
    <message>
        <source>Found: {names}</source>
        <translation>已找到：{names}</translation>
    </message>
    <message>
        <source>No serial port was found. Plug the front end in, or type socket://HOST:PORT.</source>
        <translation>没有找到串口。请插上采集前端，或输入 socket://HOST:PORT。</translation>
    </message>
    <message>
        <source>No NI device was found. Plug it in, and look again.</source>
        <translation>没有找到 NI 设备。请插上设备后重新查找。</translation>
    </message>
    <message>
        <source>Connect again</source>
        <translation>重新连接</translation>
    </message>
    <message>
        <source>Connecting…</source>
        <translation>正在连接…</translation>
    </message>
    <message>
        <source>Not connected.</source>
        <translation>未连接。</translation>
    </message>
    <message>
        <source>No signal. The alarm above says why.</source>
        <translation>没有信号。原因见上方的报警。</translation>
    </message>
    <message>
        <source>Fit</source>
        <translation>拟合</translation>
    </message>
    <message>
        <source>Each reading, and the straight line that fits them best.</source>
        <translation>各个读数及其最佳拟合直线。</translation>
    </message>
    <message>
        <source>Weight (g)</source>
        <translation>砝码（g）</translation>
    </message>
    <message>
        <source>Reading</source>
        <translation>读数</translation>
    </message>
    <message>
        <source>Residuals</source>
        <translation>残差</translation>
    </message>
    <message>
        <source>The force that the line gives for each reading, minus the true weight.</source>
        <translation>由直线换算出的力减去砝码的真实值。</translation>
    </message>
    <message>
        <source>Up</source>
        <translation>加载</translation>
    </message>
    <message>
        <source>Down</source>
        <translation>卸载</translation>
    </message>
    <message>
        <source>Limit</source>
        <translation>限值</translation>
    </message>
    <message>
        <source>Every calibration that you save is kept here, passed or failed, ready to print.</source>
        <translation>保存过的每次校准，无论是否通过，都留在这里，可随时打印。</translation>
    </message>
    <message>
        <source>Save as PDF…</source>
        <translation>另存为 PDF…</translation>
    </message>
    <message>
        <source>Print…</source>
        <translation>打印…</translation>
    </message>
    <message>
        <source>Date</source>
        <translation>日期</translation>
    </message>
    <message>
        <source>Calibration</source>
        <translation>校准</translation>
    </message>
    <message>
        <source>Input</source>
        <translation>输入</translation>
    </message>
    <message>
        <source>Result</source>
        <translation>结果</translation>
    </message>
    <message>
        <source>By</source>
        <translation>校准人</translation>
    </message>
    <message>
        <source>No calibrations yet</source>
        <translation>尚无校准记录</translation>
    </message>
    <message>
        <source>Simulated</source>
        <translation>仿真</translation>
    </message>
    <message>
        <source>Save the calibration record</source>
        <translation>保存校准记录</translation>
    </message>
    <message>
        <source>The record is saved as {path}</source>
        <translation>校准记录已保存为 {path}</translation>
    </message>
    <message>
        <source>The record was sent to the printer.</source>
        <translation>校准记录已发送到打印机。</translation>
    </message>
    <message>
        <source>Makes an unloaded finger read 0 gf.</source>
        <translation>使空载的机械指读数为 0 gf。</translation>
    </message>
    <message>
        <source>A lag between two inputs would pass for transit time.</source>
        <translation>两路输入之间的延迟会被误当作传导时间。</translation>
    </message>
    <message>
        <source>Shows what an idle input picks up.</source>
        <translation>查看空闲的输入拾取到的干扰。</translation>
    </message>
    <message>
        <source>Take everything off the fingers&apos; sensors.</source>
        <translation>取下机械指传感器上的所有物品。</translation>
    </message>
    <message>
        <source>Leave the fingers as they hang in use, touching nothing. Then measure.</source>
        <translation>让机械指像使用时一样悬空，不接触任何东西，然后测量。</translation>
    </message>
    <message>
        <source>Rehearsal: Pulsedesk has unloaded the simulated sensors.</source>
        <translation>演练：Pulsedesk 已清空仿真传感器。</translation>
    </message>
    <message>
        <source>Failed. A failed tare is kept on record, but that finger&apos;s zero stays as it is.</source>
        <translation>未通过。未通过的调零会留档，但该机械指的零点保持不变。</translation>
    </message>
    <message>
        <source>Put one and the same signal on both inputs.</source>
        <translation>给两路输入同一个信号。</translation>
    </message>
    <message>
        <source>Rest both sensors side by side on one pulsing tube or membrane. A signal generator wired to both also serves, but leaves the sensors&apos; own lag out. Then measure.</source>
        <translation>将两个传感器并排放在同一根搏动的软管或膜片上，然后测量。也可用信号发生器同时接两路，但测不到传感器自身的延迟。</translation>
    </message>
    <message>
        <source>Rehearsal: Pulsedesk is feeding one virtual pulse to both simulated inputs.</source>
        <translation>演练：Pulsedesk 正向两路仿真输入馈送同一个虚拟脉搏波。</translation>
    </message>
    <message>
        <source>Failed. A failed measurement is kept on record, but the delay stays as it is.</source>
        <translation>未通过。未通过的测量会留档，但延迟值保持不变。</translation>
    </message>
    <message>
        <source>Leave the sensors connected, with nothing on them.</source>
        <translation>保持传感器连接，上面不放任何东西。</translation>
    </message>
    <message>
        <source>Join the ECG leads together, cover the PPG sensor, and keep the bench still.</source>
        <translation>将心电导联短接，遮住 PPG 传感器，并保持台面不动。</translation>
    </message>
    <message>
        <source>Rehearsal: Pulsedesk has lifted the simulated sensors off the virtual patient.</source>
        <translation>演练：Pulsedesk 已将仿真传感器从虚拟患者身上移开。</translation>
    </message>
    <message>
        <source>Failed. Mend the cause and measure again. Saving only puts it on record.</source>
        <translation>未通过。请排除原因后重新测量。保存只会留档。</translation>
    </message>
    <message>
        <source>Measuring for {seconds:g} s. Change nothing.</source>
        <translation>正在测量，需 {seconds:g} s。请勿改动任何东西。</translation>
    </message>
    <message>
        <source>Finger</source>
        <translation>机械指</translation>
    </message>
    <message>
        <source>All fingers</source>
        <translation>全部机械指</translation>
    </message>
    <message>
        <source>Passed. Once saved, the new zero is in force for every new session.</source>
        <translation>通过。保存后，新零点对此后的每次检查生效。</translation>
    </message>
    <message>
        <source>Passed. Once saved, every new session is corrected for this delay.</source>
        <translation>通过。保存后，此后的每次检查都会校正此延迟。</translation>
    </message>
    <message>
        <source>All inputs</source>
        <translation>全部输入</translation>
    </message>
    <message>
        <source>Passed. Saving puts it on record; it changes no measurement.</source>
        <translation>通过。保存只会留档，不影响任何测量结果。</translation>
    </message>
    <message>
        <source>Look at the result, then save or discard it.</source>
        <translation>请查看结果，然后保存或放弃。</translation>
    </message>
    <message>
        <source>Each new session gets a copy of the calibrations in force. After {days} days one is overdue: it stays in force, with a warning.</source>
        <translation>每次新的检查都会附带一份当前生效的校准。校准在 {days} 天后过期：过期后仍然生效，但会给出警告。</translation>
    </message>
    <message>
        <source>A calibration has failed or is missing. Mend it first.</source>
        <translation>有校准未通过或缺失。请先处理。</translation>
    </message>
    <message>
        <source>A calibration is overdue. Make it again soon.</source>
        <translation>有校准已过期。请尽快重做。</translation>
    </message>
    <message>
        <source>This rig is simulated, so you can rehearse every procedure on it. For real hardware, choose New rig.</source>
        <translation>这是仿真装置，可在上面演练所有流程。如需使用真实硬件，请选择“新建装置”。</translation>
    </message>
    <message>
        <source>No calibration has failed or is overdue.</source>
        <translation>没有未通过或过期的校准。</translation>
    </message>
    <message>
        <source>Nothing is measured yet. Test the rig, then check its noise.</source>
        <translation>尚未做任何测量。请先测试装置，再检查其噪声。</translation>
    </message>
    <message>
        <source>Delete the rig</source>
        <translation>删除装置</translation>
    </message>
    <message>
        <source>Delete the profile of {name}?</source>
        <translation>要删除 {name} 的配置吗？</translation>
    </message>
    <message>
        <source>Its calibrations are kept, and come back with a profile of the same name. If it is in use, the simulated rig takes its place.</source>
        <translation>其校准会保留，新建同名配置即可恢复。如果它正在使用，将改用仿真装置。</translation>
    </message>
    <message>
        <source>Delete</source>
        <translation>删除</translation>
    </message>
    <message>
        <source>Your work on the Calibrate page is not saved yet.</source>
        <translation>“校准”页上的工作尚未保存。</translation>
    </message>
    <message>
        <source>Go back to it</source>
        <translation>返回该页</translation>
    </message>
    <message>
        <source>Measure</source>
        <translation>指标</translation>
    </message>
    <message>
        <source>Discard</source>
        <translation>放弃</translation>
    </message>
    <message>
        <source>Cancel</source>
        <translation>取消</translation>
    </message>
    <message>
        <source>Not every input could be measured. Those that were have passed.</source>
        <translation>有的输入未能测量。已测量的均通过。</translation>
    </message>
    <message>
        <source>Save as failed</source>
        <translation>保存为未通过</translation>
    </message>
    <message>
        <source>The signal was lost, so this was not measured.</source>
        <translation>信号中断，因此未能测量。</translation>
    </message>
    <message>
        <source>Serial front end, lines of text</source>
        <translation>串口前端（文本行）</translation>
    </message>
    <message>
        <source>Serial front end, frames</source>
        <translation>串口前端（数据帧）</translation>
    </message>
    <message>
        <source>NI device, such as the USB-6210</source>
        <translation>NI 设备（如 USB-6210）</translation>
    </message>
    <message>
        <source>To ground (RSE)</source>
        <translation>参考单端（RSE）</translation>
    </message>
    <message>
        <source>To AI SENSE (NRSE)</source>
        <translation>非参考单端（NRSE）</translation>
    </message>
    <message>
        <source>Differential</source>
        <translation>差分</translation>
    </message>
    <message>
        <source>Sample rate</source>
        <translation>采样率</translation>
    </message>
    <message>
        <source>Force limit</source>
        <translation>压力上限</translation>
    </message>
    <message>
        <source>Converter&apos;s lowest value</source>
        <translation>模数转换器下限</translation>
    </message>
    <message>
        <source>Converter&apos;s highest value</source>
        <translation>模数转换器上限</translation>
    </message>
    <message>
        <source>Pulse sites go to the pressure sensors in this order: for PWV, carotid first.</source>
        <translation>各脉搏部位按此顺序分配给压力传感器：测 PWV 时颈动脉在前。</translation>
    </message>
    <message>
        <source>Press controller: a port or socket://HOST:PORT, or empty if there is no press</source>
        <translation>加压控制器：端口或 socket://HOST:PORT，没有加压装置则留空</translation>
    </message>
    <message>
        <source>How late this input is, if known. A measured delay replaces it.</source>
        <translation>此输入的延迟（如已知）。实测的延迟会取代它。</translation>
    </message>
    <message>
        <source>Remove</source>
        <translation>移除</translation>
    </message>
    <message>
        <source>Look again</source>
        <translation>重新查找</translation>
    </message>
    <message>
        <source>Add an input</source>
        <translation>添加输入</translation>
    </message>
    <message>
        <source>Delay (ms)</source>
        <translation>延迟（ms）</translation>
    </message>
    <message>
        <source>{name}: type a number.</source>
        <translation>{name}：请输入数字。</translation>
    </message>
    <message>
        <source>Inputs</source>
        <translation>输入</translation>
    </message>
    <message>
        <source>Baud rate</source>
        <translation>波特率</translation>
    </message>
    <message>
        <source>Force limit (gf)</source>
        <translation>压力上限（gf）</translation>
    </message>
    <message>
        <source>Channel {number}</source>
        <translation>通道 {number}</translation>
    </message>
    <message>
        <source>Name</source>
        <translation>姓名</translation>
    </message>
    <message>
        <source>Device</source>
        <translation>设备</translation>
    </message>
    <message>
        <source>This looks like a pulse, not an ECG. Check the channel roles.</source>
        <translation>这像是脉搏波，而不是心电。请检查通道用途。</translation>
    </message>
    <message>
        <source>A second wave follows each beat and may be an early beat. Check the rate against an ECG.</source>
        <translation>每个心搏后都跟着第二个波，可能是早搏。请对照心电核实心率。</translation>
    </message>
    <message>
        <source>Measure now</source>
        <translation>测量</translation>
    </message>
    <message>
        <source>Rig name</source>
        <translation>装置名称</translation>
    </message>
    <message>
        <source>Check</source>
        <translation>检验项目</translation>
    </message>
    <message>
        <source>Found</source>
        <translation>实测值</translation>
    </message>
    <message>
        <source>Overview</source>
        <translation>概览</translation>
    </message>
    <message>
        <source>Profile</source>
        <translation>配置</translation>
    </message>
    <message>
        <source>History</source>
        <translation>历史记录</translation>
    </message>
    <message>
        <source>New rig</source>
        <translation>新建装置</translation>
    </message>
    <message>
        <source>Save or discard your work to go on.</source>
        <translation>请先保存或放弃当前工作。</translation>
    </message>
    <message>
        <source>Your name</source>
        <translation>您的姓名</translation>
    </message>
    <message>
        <source>✓ In use</source>
        <translation>✓ 使用中</translation>
    </message>
    <message>
        <source>Use this rig</source>
        <translation>使用此装置</translation>
    </message>
    <message>
        <source>Type your name for the record, then save.</source>
        <translation>请输入您的姓名以便留档，然后保存。</translation>
    </message>
    <message>
        <source>Rig</source>
        <translation>装置</translation>
    </message>
    <message>
        <source>Technician</source>
        <translation>技术人员</translation>
    </message>
    <message>
        <source>Simulated rig</source>
        <translation>仿真装置</translation>
    </message>
    <message>
        <source>Warning</source>
        <translation>警告</translation>
    </message>
    <message>
        <source>OK</source>
        <translation>正常</translation>
    </message>
    <message>
        <source>Note</source>
        <translation>提示</translation>
    </message>
    <message>
        <source>No finger moves. Tap each sensor in turn: only its own trace may jump.</source>
        <translation>机械指不会动作。请依次轻敲各传感器：应只有它自己的波形跳动。</translation>
    </message>
    <message>
        <source>The rig does not work yet.</source>
        <translation>装置还不能工作。</translation>
    </message>
    <message>
        <source>The rig answers, but needs attention.</source>
        <translation>装置有应答，但有问题需要处理。</translation>
    </message>
    <message>
        <source>Every check passed.</source>
        <translation>各项检验均通过。</translation>
    </message>
    <message>
        <source>Testing the rig…</source>
        <translation>正在测试装置…</translation>
    </message>
    <message>
        <source>Test again</source>
        <translation>重新测试</translation>
    </message>
    <message>
        <source>Teaches Pulsedesk what a finger&apos;s sensor reads from 0 to 400 g.</source>
        <translation>标定机械指的传感器在 0 至 400 g 下的读数。</translation>
    </message>
    <message>
        <source>Step {step} of {count}. {instruction}</source>
        <translation>第 {step} 步，共 {count} 步。{instruction}</translation>
    </message>
    <message>
        <source>Rehearsal: Pulsedesk has put a virtual {weight:g} g on the simulated sensor.</source>
        <translation>演练：Pulsedesk 已在仿真传感器上放了 {weight:g} g 的虚拟砝码。</translation>
    </message>
    <message>
        <source>Failed. This finger cannot press until a calibration passes.</source>
        <translation>未通过。校准通过之前，此机械指不能加压。</translation>
    </message>
    <message>
        <source>Take the reading</source>
        <translation>读取</translation>
    </message>
    <message>
        <source>Discard all readings</source>
        <translation>放弃全部读数</translation>
    </message>
    <message>
        <source>Take it as it is</source>
        <translation>按现状读数</translation>
    </message>
    <message>
        <source>{weight:g} g, {direction}</source>
        <translation>{weight:g} g，{direction}</translation>
    </message>
    <message>
        <source>Retake the selected point</source>
        <translation>重测所选的点</translation>
    </message>
    <message>
        <source>Waiting for a steady reading. Do not touch the weight or the bench.</source>
        <translation>正在等待读数稳定。请勿触碰砝码或台面。</translation>
    </message>
    <message>
        <source>Passed. Once saved, it is in force for every new session.</source>
        <translation>通过。保存后，对此后的每次检查生效。</translation>
    </message>
    <message>
        <source>Failed. Saving it withdraws the calibration now in force: this finger cannot press until one passes. If you made a slip, retake that point.</source>
        <translation>未通过。保存将撤销当前生效的校准：再次通过之前，此机械指不能加压。如果是操作失误，请重测该点。</translation>
    </message>
    <message>
        <source>Weight</source>
        <translation>砝码</translation>
    </message>
    <message>
        <source>Reading ± SD</source>
        <translation>读数 ± SD</translation>
    </message>
    <message>
        <source>Residual</source>
        <translation>残差</translation>
    </message>
    <message>
        <source>Look at the fit, then save or discard it.</source>
        <translation>请查看拟合结果，然后保存或放弃。</translation>
    </message>
    <message>
        <source>The weight must rest on the sensor alone. Then take the reading.</source>
        <translation>砝码必须只压在传感器上，然后读数。</translation>
    </message>
    <message>
        <source>Velocity</source>
        <translation>传导速度</translation>
    </message>
    <message>
        <source>Force</source>
        <translation>取脉压力</translation>
    </message>
    <message>
        <source>Sphygmogram</source>
        <translation>脉图</translation>
    </message>
    <message>
        <source>Central pulse</source>
        <translation>中心动脉波</translation>
    </message>
    <message>
        <source>Beats</source>
        <translation>心搏</translation>
    </message>
    <message>
        <source>{site}: beats</source>
        <translation>{site}：心搏叠加</translation>
    </message>
    <message>
        <source>Single beats laid over each other, and the average that the shape is read from.</source>
        <translation>各心搏的叠加图，以及用于读取形态的平均波形。</translation>
    </message>
    <message>
        <source>Time (ms)</source>
        <translation>时间（ms）</translation>
    </message>
    <message>
        <source>{site}: averaged beats</source>
        <translation>{site}：平均波形</translation>
    </message>
    <message>
        <source>Scaled to one height, because the height depends on how the sensor was held.</source>
        <translation>已归一到同一高度，因为波高取决于传感器的持握方式。</translation>
    </message>
    <message>
        <source>% of height</source>
        <translation>波高百分比（%）</translation>
    </message>
    <message>
        <source>{site}: sphygmogram</source>
        <translation>{site}：脉图</translation>
    </message>
    <message>
        <source>The averaged beat: h1 is the main wave, h3 the tidal wave, h4 the notch and h5 the dicrotic wave. A landmark that is not visible is not drawn.</source>
        <translation>平均波形：h1 为主波，h3 为重搏前波，h4 为降中峡，h5 为重搏波。看不到的特征点不画出。</translation>
    </message>
    <message>
        <source>Pulse</source>
        <translation>脉搏波</translation>
    </message>
    <message>
        <source>Low {share:.1f} %</source>
        <translation>低频 {share:.1f} %</translation>
    </message>
    <message>
        <source>Middle {share:.1f} %</source>
        <translation>中频 {share:.1f} %</translation>
    </message>
    <message>
        <source>High {share:.1f} %</source>
        <translation>高频 {share:.1f} %</translation>
    </message>
    <message>
        <source>{site}: frequency bands</source>
        <translation>{site}：频带分解</translation>
    </message>
    <message>
        <source>The pulse split at 3.9 and 7.8 Hz, all to one scale, with each band&apos;s share of the energy. The three bands add up to the pulse.</source>
        <translation>脉搏波在 3.9 和 7.8 Hz 处分解，按同一比例绘制，并标出各频带的能量占比。三个频带相加即为脉搏波。</translation>
    </message>
    <message>
        <source>Time (s)</source>
        <translation>时间（s）</translation>
    </message>
    <message>
        <source>Pulse against hold-down force</source>
        <translation>脉幅－取脉压力曲线</translation>
    </message>
    <message>
        <source>The pulse&apos;s height at each step of the press. The ring is the best force.</source>
        <translation>各级压力下的脉幅。圆圈处为最佳取脉压力。</translation>
    </message>
    <message>
        <source>Hold-down force (gf)</source>
        <translation>取脉压力（gf）</translation>
    </message>
    <message>
        <source>Pulse height (gf)</source>
        <translation>脉幅（gf）</translation>
    </message>
    <message>
        <source>End of ejection</source>
        <translation>射血终点</translation>
    </message>
    <message>
        <source>The pulse in the aorta. P1 is the early systolic wave and P2 the late one; their difference is the augmentation.</source>
        <translation>主动脉内的脉搏波。P1 为收缩早期波，P2 为收缩晚期波，两者之差为增强压。</translation>
    </message>
    <message>
        <source>Forward and backward waves</source>
        <translation>前向波与反射波</translation>
    </message>
    <message>
        <source>The central pulse, split into the wave that leaves the heart and the wave that is reflected back to it.</source>
        <translation>中心动脉波分解为从心脏发出的波和反射回心脏的波。</translation>
    </message>
    <message>
        <source>Relative</source>
        <translation>相对值</translation>
    </message>
    <message>
        <source>Average of {count}</source>
        <translation>{count} 搏平均</translation>
    </message>
    <message>
        <source>Source: {site}</source>
        <translation>来源：{site}</translation>
    </message>
    <message>
        <source>Central</source>
        <translation>中心动脉</translation>
    </message>
    <message>
        <source>Forward</source>
        <translation>前向波</translation>
    </message>
    <message>
        <source>Backward</source>
        <translation>反射波</translation>
    </message>
    <message>
        <source>Rejected beat</source>
        <translation>剔除的心搏</translation>
    </message>
    <message>
        <source>The first seconds analysed, filtered</source>
        <translation>所分析的最初几秒（已滤波）</translation>
    </message>
    <message>
        <source>PWV for age</source>
        <translation>PWV 与年龄参考值</translation>
    </message>
    <message>
        <source>Age (years)</source>
        <translation>年龄（岁）</translation>
    </message>
    <message>
        <source>Transit time per beat</source>
        <translation>逐搏传导时间</translation>
    </message>
    <message>
        <source>The line is the result and the band its 95 % interval. A dropped beat that lies beyond the scale is drawn at its edge.</source>
        <translation>横线为结果，色带为其 95 % 区间。超出坐标范围的舍弃心搏画在边缘。</translation>
    </message>
    <message>
        <source>Transit time by method</source>
        <translation>各方法的传导时间</translation>
    </message>
    <message>
        <source>Each method times another point of the upstroke, so they differ a little. The bars are 95 % intervals, and the coloured one is the result.</source>
        <translation>各方法以升支上不同的点计时，因此略有差异。线段为 95 % 区间，彩色的为采用的结果。</translation>
    </message>
    <message>
        <source>Transit time (ms)</source>
        <translation>传导时间（ms）</translation>
    </message>
    <message>
        <source>Estimated pressure over time</source>
        <translation>血压估计值随时间的变化</translation>
    </message>
    <message>
        <source>Estimated beat by beat from the pulse&apos;s timing. It does not replace a cuff.</source>
        <translation>根据脉搏波的时间特征逐搏估计，不能代替袖带测量。</translation>
    </message>
    <message>
        <source>Used</source>
        <translation>采用</translation>
    </message>
    <message>
        <source>Systolic</source>
        <translation>收缩压</translation>
    </message>
    <message>
        <source>Diastolic</source>
        <translation>舒张压</translation>
    </message>
    <message>
        <source>Mean</source>
        <translation>均值</translation>
    </message>
    <message>
        <source>Dropped</source>
        <translation>舍弃</translation>
    </message>
    <message>
        <source>Cuff</source>
        <translation>袖带血压</translation>
    </message>
    <message>
        <source>Something went wrong. Your data is safe, and a recording goes on. The details, without patient data, are in {path}</source>
        <translation>程序出现错误。您的数据是安全的，正在进行的记录不会中断。详情（不含患者数据）见 {path}</translation>
    </message>
    <message>
        <source>Released because of an error.</source>
        <translation>因出错而松开。</translation>
    </message>
    <message>
        <source>Record</source>
        <translation>开始记录</translation>
    </message>
    <message>
        <source>Second reading</source>
        <translation>测第二次</translation>
    </message>
    <message>
        <source>Third reading</source>
        <translation>测第三次</translation>
    </message>
    <message>
        <source>{near} → {far}</source>
        <translation>{near} → {far}</translation>
    </message>
    <message>
        <source>Add this cuff reading now</source>
        <translation>添加此袖带血压</translation>
    </message>
    <message>
        <source>Measure the distance and type it first.</source>
        <translation>请先测量并输入距离。</translation>
    </message>
    <message>
        <source>Continue</source>
        <translation>继续</translation>
    </message>
    <message>
        <source>Next site</source>
        <translation>下一部位</translation>
    </message>
    <message>
        <source>Type the cuff reading first.</source>
        <translation>请先输入袖带血压。</translation>
    </message>
    <message>
        <source>Move the sensor: {site}</source>
        <translation>请将传感器移到：{site}</translation>
    </message>
    <message>
        <source>{time} · good beats: {count}</source>
        <translation>{time} · 合格心搏：{count}</translation>
    </message>
    <message>
        <source>Force and its limit (gf)</source>
        <translation>压力及其上限（gf）</translation>
    </message>
    <message>
        <source>Pulse height against force (gf)</source>
        <translation>脉幅－取脉压力（gf）</translation>
    </message>
    <message>
        <source>Attach the ECG. Record the first site, then move the sensor.</source>
        <translation>接好心电。先记录第一个部位，再移动传感器。</translation>
    </message>
    <message>
        <source>Support the wrist, slightly extended. Press on the artery until the pulse is tallest. A cuff reading scales the central pressure.</source>
        <translation>垫好手腕，使其略微背伸。按压动脉至脉幅最大。袖带血压用于标定中心动脉压。</translation>
    </message>
    <message>
        <source>Lay the wrist level and palm up, 2 to 5 mm under the fingertips. Keep it still.</source>
        <translation>手腕平放，掌心向上，位于指端下方 2 至 5 mm 处，保持不动。</translation>
    </message>
    <message>
        <source>Attach the ECG and the finger clip, with the hand at heart level. To calibrate, type a cuff reading from the other arm. Leave it empty to estimate from earlier ones.</source>
        <translation>接好心电和指夹，手与心脏同高。如需校准，请输入另一侧手臂的袖带血压；留空则根据以往的袖带血压估计。</translation>
    </message>
    <message>
        <source>Measure straight from sensor to sensor.</source>
        <translation>测量两个传感器之间的直线距离。</translation>
    </message>
    <message>
        <source>Measure from the sternal notch to each sensor.</source>
        <translation>分别测量胸骨上切迹到两个传感器的距离。</translation>
    </message>
    <message>
        <source>The distance is used as the path length.</source>
        <translation>该距离直接用作路径长度。</translation>
    </message>
    <message>
        <source>The distance is sternal notch to wrist, less notch to carotid.</source>
        <translation>距离为胸骨上切迹至手腕，减去切迹至颈动脉。</translation>
    </message>
    <message>
        <source>Direct × 0.8</source>
        <translation>直接距离 × 0.8</translation>
    </message>
    <message>
        <source>Subtracted</source>
        <translation>相减法</translation>
    </message>
    <message>
        <source>As given</source>
        <translation>按输入值</translation>
    </message>
    <message>
        <source>Path</source>
        <translation>路径算法</translation>
    </message>
    <message>
        <source>Type the distance from the carotid site to the notch too.</source>
        <translation>请同时输入颈动脉测点到胸骨上切迹的距离。</translation>
    </message>
    <message>
        <source>Band energy</source>
        <translation>频带能量</translation>
    </message>
    <message>
        <source>Blood pressure estimate</source>
        <translation>血压估计</translation>
    </message>
    <message>
        <source>95 % intervals {systolic} / {diastolic}</source>
        <translation>95 % 区间 {systolic} / {diastolic}</translation>
    </message>
    <message>
        <source>{site}: low / middle / high</source>
        <translation>{site}：低频 / 中频 / 高频</translation>
    </message>
    <message>
        <source>95 % interval {low:.1f} to {high:.1f}</source>
        <translation>95 % 区间 {low:.1f} 至 {high:.1f}</translation>
    </message>
    <message>
        <source>1 mm towards the elbow</source>
        <translation>向肘部移 1 mm</translation>
    </message>
    <message>
        <source>1 mm towards the hand</source>
        <translation>向手部移 1 mm</translation>
    </message>
    <message>
        <source>Lowered {depth:.1f} mm</source>
        <translation>已下降 {depth:.1f} mm</translation>
    </message>
    <message>
        <source>Find the artery</source>
        <translation>自动寻脉</translation>
    </message>
    <message>
        <source>Reset the press</source>
        <translation>复位加压装置</translation>
    </message>
    <message>
        <source>Stopped by the operator.</source>
        <translation>操作者已停止。</translation>
    </message>
    <message>
        <source>X {x:+.1f} mm, Y {y:+.1f} mm</source>
        <translation>X {x:+.1f} mm，Y {y:+.1f} mm</translation>
    </message>
    <message>
        <source>Tallest pulse at {force:.0f} gf</source>
        <translation>{force:.0f} gf 时脉幅最大</translation>
    </message>
    <message>
        <source>Press together</source>
        <translation>总按（同时加压）</translation>
    </message>
    <message>
        <source>Press one at a time</source>
        <translation>单按（逐指加压）</translation>
    </message>
    <message>
        <source>The recording has stopped.</source>
        <translation>记录已停止。</translation>
    </message>
    <message>
        <source>Fingers</source>
        <translation>机械指</translation>
    </message>
    <message>
        <source>Estimated systolic and diastolic, beat by beat</source>
        <translation>逐搏估计的收缩压和舒张压</translation>
    </message>
    <message>
        <source>Replaying {name}</source>
        <translation>正在回放 {name}</translation>
    </message>
    <message>
        <source>The numbers are for the whole of {name}</source>
        <translation>数值来自 {name} 的整段记录</translation>
    </message>
    <message>
        <source>Measuring</source>
        <translation>正在测量</translation>
    </message>
    <message>
        <source>Play again</source>
        <translation>重新播放</translation>
    </message>
    <message>
        <source>Review</source>
        <translation>回顾</translation>
    </message>
    <message>
        <source>Report</source>
        <translation>报告</translation>
    </message>
    <message>
        <source>Saved. Quality: {quality}.</source>
        <translation>已保存。质量：{quality}。</translation>
    </message>
    <message>
        <source>Basis: {basis}.</source>
        <translation>依据：{basis}。</translation>
    </message>
    <message>
        <source>The recording is saved.</source>
        <translation>记录已保存。</translation>
    </message>
    <message>
        <source>Do not rely on it. Record again.</source>
        <translation>此结果不可靠，请重新记录。</translation>
    </message>
    <message>
        <source>Stop</source>
        <translation>停止</translation>
    </message>
    <message>
        <source>Note or mark</source>
        <translation>备注或标记</translation>
    </message>
    <message>
        <source>Operator</source>
        <translation>操作者</translation>
    </message>
    <message>
        <source>Marked at {seconds:.0f} s</source>
        <translation>已在 {seconds:.0f} s 处标记</translation>
    </message>
    <message>
        <source>Choose a patient</source>
        <translation>选择患者</translation>
    </message>
    <message>
        <source>De-identify</source>
        <translation>去标识化</translation>
    </message>
    <message>
        <source>Choose a folder and export…</source>
        <translation>选择文件夹并导出…</translation>
    </message>
    <message>
        <source>Export this recording</source>
        <translation>导出此记录</translation>
    </message>
    <message>
        <source>Show the folder</source>
        <translation>打开文件夹</translation>
    </message>
    <message>
        <source>Export into</source>
        <translation>导出到</translation>
    </message>
    <message>
        <source>The patient&apos;s code, the operator, notes and true dates will be in the files.</source>
        <translation>文件中将含有患者编码、操作者、备注和真实日期。</translation>
    </message>
    <message>
        <source>Exporting</source>
        <translation>正在导出</translation>
    </message>
    <message>
        <source>A data dictionary explains every column.</source>
        <translation>附有数据字典，说明每一列的含义。</translation>
    </message>
    <message>
        <source>Exported to {path}</source>
        <translation>已导出到 {path}</translation>
    </message>
    <message>
        <source>Open a recording</source>
        <translation>打开记录</translation>
    </message>
    <message>
        <source>Replay</source>
        <translation>回放</translation>
    </message>
    <message>
        <source>Open</source>
        <translation>打开</translation>
    </message>
    <message>
        <source>Type the sample rate below.</source>
        <translation>请在下方输入采样率。</translation>
    </message>
    <message>
        <source>Choose the columns&apos; roles below.</source>
        <translation>请在下方选择各列的用途。</translation>
    </message>
    <message>
        <source>Choose the encoding below.</source>
        <translation>请在下方选择编码。</translation>
    </message>
    <message>
        <source>Choose the decimal mark below.</source>
        <translation>请在下方选择小数点符号。</translation>
    </message>
    <message>
        <source>Choose the time unit below.</source>
        <translation>请在下方选择时间单位。</translation>
    </message>
    <message>
        <source>Choose the block below.</source>
        <translation>请在下方选择数据块。</translation>
    </message>
    <message>
        <source>Automatic</source>
        <translation>自动</translation>
    </message>
    <message>
        <source>Time unit</source>
        <translation>时间单位</translation>
    </message>
    <message>
        <source>Decimal mark</source>
        <translation>小数点符号</translation>
    </message>
    <message>
        <source>Encoding</source>
        <translation>编码</translation>
    </message>
    <message>
        <source>Block</source>
        <translation>数据块</translation>
    </message>
    <message>
        <source>Column {number}</source>
        <translation>第 {number} 列</translation>
    </message>
    <message>
        <source>Time</source>
        <translation>时间</translation>
    </message>
    <message>
        <source>Point: 1.5</source>
        <translation>点：1.5</translation>
    </message>
    <message>
        <source>Comma: 1,5</source>
        <translation>逗号：1,5</translation>
    </message>
    <message>
        <source>Choose a role for a column.</source>
        <translation>请至少为一列选择用途。</translation>
    </message>
    <message>
        <source>Dismiss</source>
        <translation>关闭提示</translation>
    </message>
    <message>
        <source>Light</source>
        <translation>浅色</translation>
    </message>
    <message>
        <source>Dark</source>
        <translation>深色</translation>
    </message>
    <message>
        <source>Release the fingers</source>
        <translation>松开机械指</translation>
    </message>
    <message>
        <source>Go to a page</source>
        <translation>切换页面</translation>
    </message>
    <message>
        <source>New patient</source>
        <translation>新建患者</translation>
    </message>
    <message>
        <source>Find a patient</source>
        <translation>查找患者</translation>
    </message>
    <message>
        <source>Add a mark</source>
        <translation>添加标记</translation>
    </message>
    <message>
        <source>Undo a correction</source>
        <translation>撤销修正</translation>
    </message>
    <message>
        <source>Open a recording…</source>
        <translation>打开记录…</translation>
    </message>
    <message>
        <source>Replay a recording…</source>
        <translation>回放记录…</translation>
    </message>
    <message>
        <source>Back up everything…</source>
        <translation>备份全部数据…</translation>
    </message>
    <message>
        <source>Restore a backup…</source>
        <translation>从备份恢复…</translation>
    </message>
    <message>
        <source>Show the data folder</source>
        <translation>打开数据文件夹</translation>
    </message>
    <message>
        <source>About and shortcuts</source>
        <translation>关于与快捷键</translation>
    </message>
    <message>
        <source>Quit</source>
        <translation>退出</translation>
    </message>
    <message>
        <source>The versions that they replace are in {path}</source>
        <translation>被替换的旧版本存放在 {path}</translation>
    </message>
    <message>
        <source>Back up everything</source>
        <translation>备份全部数据</translation>
    </message>
    <message>
        <source>Backing up</source>
        <translation>正在备份</translation>
    </message>
    <message>
        <source>Restore a backup</source>
        <translation>从备份恢复</translation>
    </message>
    <message>
        <source>Restoring</source>
        <translation>正在恢复</translation>
    </message>
    <message>
        <source>{count} files are backed up in {path}. It holds patients&apos; names and is not encrypted, so keep it safe.</source>
        <translation>已将 {count} 个文件备份到 {path}。备份含有患者姓名且未加密，请妥善保管。</translation>
    </message>
    <message>
        <source>Deleted items</source>
        <translation>已删除的项目</translation>
    </message>
    <message>
        <source>Bring back</source>
        <translation>恢复</translation>
    </message>
    <message>
        <source>Deleting erases nothing. Whatever was deleted is kept here.</source>
        <translation>删除不会抹去任何数据。删除的内容都保留在这里。</translation>
    </message>
    <message>
        <source>Deleted on</source>
        <translation>删除时间</translation>
    </message>
    <message>
        <source>Patient</source>
        <translation>患者</translation>
    </message>
    <message>
        <source>What</source>
        <translation>内容</translation>
    </message>
    <message>
        <source>The patient, with all sessions</source>
        <translation>患者及其全部检查记录</translation>
    </message>
    <message>
        <source>Close</source>
        <translation>关闭</translation>
    </message>
    <message>
        <source>This may be the same person as {name} ({facts}).</source>
        <translation>此人可能与 {name}（{facts}）是同一人。</translation>
    </message>
    <message>
        <source>Edit patient</source>
        <translation>编辑患者</translation>
    </message>
    <message>
        <source>Notes</source>
        <translation>备注</translation>
    </message>
    <message>
        <source>Use that patient</source>
        <translation>使用已有患者</translation>
    </message>
    <message>
        <source>Record number</source>
        <translation>病历号</translation>
    </message>
    <message>
        <source>Birth date</source>
        <translation>出生日期</translation>
    </message>
    <message>
        <source>Sex</source>
        <translation>性别</translation>
    </message>
    <message>
        <source>Search name or number</source>
        <translation>搜索姓名或病历号</translation>
    </message>
    <message>
        <source>Pick one from the list, or add a new one, to begin an examination.</source>
        <translation>从列表中选择或新建一位患者，即可开始检查。</translation>
    </message>
    <message>
        <source>Nobody matches.</source>
        <translation>没有匹配的患者。</translation>
    </message>
    <message>
        <source>No patients yet.</source>
        <translation>尚无患者。</translation>
    </message>
    <message>
        <source>These are the most recent. Search to find others.</source>
        <translation>这里只列出最近的患者，其他患者请搜索。</translation>
    </message>
    <message>
        <source>Edit</source>
        <translation>编辑</translation>
    </message>
    <message>
        <source>Delete patient</source>
        <translation>删除患者</translation>
    </message>
    <message>
        <source>born {date}</source>
        <translation>{date} 出生</translation>
    </message>
    <message>
        <source>Reading the visits</source>
        <translation>正在读取就诊记录</translation>
    </message>
    <message>
        <source>{name} was deleted.</source>
        <translation>已删除 {name}。</translation>
    </message>
    <message>
        <source>Visit</source>
        <translation>就诊时间</translation>
    </message>
    <message>
        <source>Examination</source>
        <translation>检查项目</translation>
    </message>
    <message>
        <source>Quality</source>
        <translation>质量</translation>
    </message>
    <message>
        <source>Visits</source>
        <translation>就诊记录</translation>
    </message>
    <message>
        <source>None yet. Choose an examination above.</source>
        <translation>尚无记录。请在上方选择检查项目。</translation>
    </message>
    <message>
        <source>Interrupted</source>
        <translation>已中断</translation>
    </message>
    <message>
        <source>No result</source>
        <translation>无结果</translation>
    </message>
    <message>
        <source>The two pulses do not keep step. Check that both are from the same person.</source>
        <translation>两路脉搏波不同步。请确认它们来自同一个人。</translation>
    </message>
    <message>
        <source>The pulse is lost for part of the time. Keep the sensor on the artery.</source>
        <translation>部分时段丢失脉搏。请让传感器始终位于动脉上。</translation>
    </message>
    <message>
        <source>{path} was moved or deleted during the backup. Back up again.</source>
        <translation>{path} 在备份过程中被移动或删除。请重新备份。</translation>
    </message>
    <message>
        <source>Connect the press again to confirm that they are up.</source>
        <translation>请重新连接加压装置，以确认机械指已抬起。</translation>
    </message>
    <message>
        <source>Undo</source>
        <translation>撤销</translation>
    </message>
    <message>
        <source>Damaged. Review tells why.</source>
        <translation>已损坏，原因见“回顾”页。</translation>
    </message>
    <message>
        <source>The median of each visit. Poor readings are left out.</source>
        <translation>每次就诊的中位数，不含质量差的测量。</translation>
    </message>
    <message>
        <source>Trend</source>
        <translation>趋势</translation>
    </message>
    <message>
        <source>The latest: {remarks}</source>
        <translation>最近一次：{remarks}</translation>
    </message>
    <message>
        <source>Language</source>
        <translation>语言</translation>
    </message>
    <message>
        <source>Save PDF…</source>
        <translation>保存 PDF…</translation>
    </message>
    <message>
        <source>Preparing the report…</source>
        <translation>正在生成报告…</translation>
    </message>
    <message>
        <source>The report was sent to the printer.</source>
        <translation>报告已发送到打印机。</translation>
    </message>
    <message>
        <source>The report is saved as {path}</source>
        <translation>报告已保存为 {path}</translation>
    </message>
    <message>
        <source>Save the report</source>
        <translation>保存报告</translation>
    </message>
    <message>
        <source>SD / mean</source>
        <translation>SD / 均值</translation>
    </message>
    <message>
        <source>People</source>
        <translation>人数</translation>
    </message>
    <message>
        <source>The table is saved as {path}, and its dictionary as {name}</source>
        <translation>表格已保存为 {path}，其数据字典为 {name}</translation>
    </message>
    <message>
        <source>Opening {name}</source>
        <translation>正在打开 {name}</translation>
    </message>
    <message>
        <source>Saving the table</source>
        <translation>正在保存表格</translation>
    </message>
    <message>
        <source>Analysing</source>
        <translation>正在分析</translation>
    </message>
    <message>
        <source>Add recordings</source>
        <translation>添加记录</translation>
    </message>
    <message>
        <source>Add every recording in a folder</source>
        <translation>添加文件夹中的所有记录</translation>
    </message>
    <message>
        <source>A table with a column “file”</source>
        <translation>含“file”列的表格</translation>
    </message>
    <message>
        <source>{path} exists already. Choose another name.</source>
        <translation>{path} 已存在。请另选名称。</translation>
    </message>
    <message>
        <source>{count} of {total} recordings are exported to {path}</source>
        <translation>已将 {total} 条记录中的 {count} 条导出到 {path}</translation>
    </message>
    <message>
        <source>Wait for the analysis to end, or cancel it.</source>
        <translation>请等待分析结束，或取消分析。</translation>
    </message>
    <message>
        <source>Save the table</source>
        <translation>保存表格</translation>
    </message>
    <message>
        <source>Export every recording shown</source>
        <translation>导出显示的所有记录</translation>
    </message>
    <message>
        <source>Sessions from the archive</source>
        <translation>档案库中的检查记录</translation>
    </message>
    <message>
        <source>Analyse</source>
        <translation>分析</translation>
    </message>
    <message>
        <source>Only those with a cuff reading</source>
        <translation>仅限有袖带血压的记录</translation>
    </message>
    <message>
        <source>Options for every recording</source>
        <translation>适用于所有记录的选项</translation>
    </message>
    <message>
        <source>Analyse again</source>
        <translation>重新分析</translation>
    </message>
    <message>
        <source>Each recording&apos;s own</source>
        <translation>按各记录自身的设置</translation>
    </message>
    <message>
        <source>Only for the files that could not be read</source>
        <translation>仅用于未能读取的文件</translation>
    </message>
    <message>
        <source>How files are read, shown on {name}</source>
        <translation>文件的读取方式（以 {name} 为例）</translation>
    </message>
    <message>
        <source>All</source>
        <translation>全部</translation>
    </message>
    <message>
        <source>Everyone</source>
        <translation>所有人</translation>
    </message>
    <message>
        <source>Type the day year first, like 2025-04-23.</source>
        <translation>请按年-月-日输入日期，如 2025-04-23。</translation>
    </message>
    <message>
        <source>YYYY-MM-DD</source>
        <translation>年-月-日</translation>
    </message>
    <message>
        <source>First day</source>
        <translation>起始日期</translation>
    </message>
    <message>
        <source>Last day</source>
        <translation>截止日期</translation>
    </message>
    <message>
        <source>PWV method</source>
        <translation>PWV 计时方法</translation>
    </message>
    <message>
        <source>Wave separation</source>
        <translation>波形分离</translation>
    </message>
    <message>
        <source>Path length (cm), unless a table gives it</source>
        <translation>路径长度（cm），表格中有值时以表格为准</translation>
    </message>
    <message>
        <source>Save the figure…</source>
        <translation>保存图表…</translation>
    </message>
    <message>
        <source>Give the figure a name that ends in .png, .svg or .pdf.</source>
        <translation>图表的文件名须以 .png、.svg 或 .pdf 结尾。</translation>
    </message>
    <message>
        <source>The figure is saved as {path}</source>
        <translation>图表已保存为 {path}</translation>
    </message>
    <message>
        <source>Save the figure</source>
        <translation>保存图表</translation>
    </message>
    <message>
        <source>Each cell rests on the n recordings that have both. * p &lt; 0.05, not corrected.</source>
        <translation>每格基于同时有这两项指标的 n 条记录。* p &lt; 0.05，未作多重比较校正。</translation>
    </message>
    <message>
        <source>{measure}: median SD / mean {median:.3f}, 90th centile {high:.3f}, below {limit} in {share:.0%} of {count} people</source>
        <translation>{measure}：SD / 均值的中位数 {median:.3f}，第 90 百分位数 {high:.3f}，{count} 人中有 {share:.0%} 低于 {limit}</translation>
    </message>
    <message>
        <source>Bias {bias:z.3g}, limits of agreement {low:z.3g} to {high:z.3g}</source>
        <translation>偏倚 {bias:z.3g}，一致性界限 {low:z.3g} 至 {high:z.3g}</translation>
    </message>
    <message>
        <source>Dashed: equality on the left, bias ± 1.96 SD on the right.</source>
        <translation>虚线：左图为等值线，右图为偏倚 ± 1.96 SD。</translation>
    </message>
    <message>
        <source>Pearson&apos;s r</source>
        <translation>Pearson 相关系数 r</translation>
    </message>
    <message>
        <source>No table is published for this measure.</source>
        <translation>此指标没有文献参考表。</translation>
    </message>
    <message>
        <source>paired t = {t:z.2f}, {p}</source>
        <translation>配对 t = {t:z.2f}，{p}</translation>
    </message>
    <message>
        <source>Tick from 2 to {most} measures.</source>
        <translation>请勾选 2 至 {most} 项指标。</translation>
    </message>
    <message>
        <source>Mean ± SD (circles) beside the published mean (diamonds)</source>
        <translation>均值 ± SD（圆点）与文献均值（菱形）</translation>
    </message>
    <message>
        <source>Mean ± SD</source>
        <translation>均值 ± SD</translation>
    </message>
    <message>
        <source>Choose two different measures.</source>
        <translation>请选择两项不同的指标。</translation>
    </message>
    <message>
        <source>Only measures in the same unit can agree.</source>
        <translation>只有单位相同的指标才能比较一致性。</translation>
    </message>
    <message>
        <source>Mean of both</source>
        <translation>两者的均值</translation>
    </message>
    <message>
        <source>Second minus first</source>
        <translation>第二项减第一项</translation>
    </message>
    <message>
        <source>Age</source>
        <translation>年龄</translation>
    </message>
    <message>
        <source>n</source>
        <translation>n</translation>
    </message>
    <message>
        <source>SD</source>
        <translation>SD</translation>
    </message>
    <message>
        <source>Published</source>
        <translation>文献值</translation>
    </message>
    <message>
        <source>Person</source>
        <translation>受试者</translation>
    </message>
    <message>
        <source>{name} is off by {error:.1f} mmHg on average, and guessing by {guess:.1f}</source>
        <translation>{name}的平均误差为 {error:.1f} mmHg，猜测的误差为 {guess:.1f}</translation>
    </message>
    <message>
        <source>{stage}: {readings} readings of {people} people.</source>
        <translation>{stage}：{people} 人的 {readings} 次测量。</translation>
    </message>
    <message>
        <source>No model yet</source>
        <translation>尚无模型</translation>
    </message>
    <message>
        <source>A model learns blood pressure from recordings with cuff readings of at least {fewest} people.
It is tested on people whom it has not seen, and always against guessing.</source>
        <translation>模型从至少 {fewest} 人带袖带血压的记录中学习血压。
验证只用未参与训练的人，并始终与猜测作对照。</translation>
    </message>
    <message>
        <source>SBP</source>
        <translation>收缩压</translation>
    </message>
    <message>
        <source>DBP</source>
        <translation>舒张压</translation>
    </message>
    <message>
        <source>Train on the archive</source>
        <translation>用档案库训练</translation>
    </message>
    <message>
        <source>Train on a table…</source>
        <translation>用表格训练…</translation>
    </message>
    <message>
        <source>Load…</source>
        <translation>载入…</translation>
    </message>
    <message>
        <source>Save…</source>
        <translation>保存…</translation>
    </message>
    <message>
        <source>Put in use</source>
        <translation>启用</translation>
    </message>
    <message>
        <source>Use no model</source>
        <translation>停用模型</translation>
    </message>
    <message>
        <source>Another model is in use</source>
        <translation>正在使用另一个模型</translation>
    </message>
    <message>
        <source>No model is in use</source>
        <translation>未启用模型</translation>
    </message>
    <message>
        <source>Not used: {count}</source>
        <translation>未采用：{count}</translation>
    </message>
    <message>
        <source>Training</source>
        <translation>训练</translation>
    </message>
    <message>
        <source>These recordings gave no example to learn from.</source>
        <translation>这些记录中没有可供学习的样本。</translation>
    </message>
    <message>
        <source>Mean of both (mmHg)</source>
        <translation>两者的均值（mmHg）</translation>
    </message>
    <message>
        <source>Estimate minus cuff (mmHg)</source>
        <translation>估计值减袖带血压（mmHg）</translation>
    </message>
    <message>
        <source>This model is in use</source>
        <translation>此模型使用中</translation>
    </message>
    <message>
        <source>A table with the columns file, subject, sbp and dbp</source>
        <translation>含 file、subject、sbp 和 dbp 列的表格</translation>
    </message>
    <message>
        <source>Load a model</source>
        <translation>载入模型</translation>
    </message>
    <message>
        <source>The model is saved as {path}</source>
        <translation>模型已保存为 {path}</translation>
    </message>
    <message>
        <source>Cuff (mmHg)</source>
        <translation>袖带血压（mmHg）</translation>
    </message>
    <message>
        <source>Estimate (mmHg)</source>
        <translation>估计值（mmHg）</translation>
    </message>
    <message>
        <source>Save the model</source>
        <translation>保存模型</translation>
    </message>
    <message>
        <source>Files that can be read once an option is set: {count}.</source>
        <translation>有 {count} 个文件需设置选项后才能读取。</translation>
    </message>
    <message>
        <source>Files…</source>
        <translation>文件…</translation>
    </message>
    <message>
        <source>A folder…</source>
        <translation>文件夹…</translation>
    </message>
    <message>
        <source>A table…</source>
        <translation>表格…</translation>
    </message>
    <message>
        <source>The archive…</source>
        <translation>档案库…</translation>
    </message>
    <message>
        <source>Against age</source>
        <translation>与年龄的关系</translation>
    </message>
    <message>
        <source>Correlations</source>
        <translation>相关性</translation>
    </message>
    <message>
        <source>Age groups</source>
        <translation>年龄分组</translation>
    </message>
    <message>
        <source>Repeatability</source>
        <translation>重复性</translation>
    </message>
    <message>
        <source>Agreement</source>
        <translation>一致性</translation>
    </message>
    <message>
        <source>Save the table…</source>
        <translation>保存表格…</translation>
    </message>
    <message>
        <source>Export all…</source>
        <translation>全部导出…</translation>
    </message>
    <message>
        <source>Filter</source>
        <translation>筛选</translation>
    </message>
    <message>
        <source>Poor quality</source>
        <translation>质量差</translation>
    </message>
    <message>
        <source>Analyse many recordings at once</source>
        <translation>批量分析记录</translation>
    </message>
    <message>
        <source>Drop files or folders here. A table lists files with their subject, age, cuff reading and distance.</source>
        <translation>将文件或文件夹拖到这里。也可用表格列出文件及其受试者、年龄、袖带血压和距离。</translation>
    </message>
    <message>
        <source>Recordings</source>
        <translation>记录</translation>
    </message>
    <message>
        <source>Pressure models</source>
        <translation>血压模型</translation>
    </message>
    <message>
        <source>Recordings: {count}</source>
        <translation>记录：{count}</translation>
    </message>
    <message>
        <source>Only rows with…</source>
        <translation>输入文字筛选</translation>
    </message>
    <message>
        <source>Leave out</source>
        <translation>排除</translation>
    </message>
    <message>
        <source>Options…</source>
        <translation>选项…</translation>
    </message>
    <message>
        <source>not read: {count}</source>
        <translation>未能读取：{count}</translation>
    </message>
    <message>
        <source>shown: {count}</source>
        <translation>显示：{count}</translation>
    </message>
    <message>
        <source>Clear</source>
        <translation>清空</translation>
    </message>
    <message>
        <source>Nothing has been measured yet. Add some recordings.</source>
        <translation>还没有任何测量结果。请添加记录。</translation>
    </message>
    <message>
        <source>No recording has an age. Add a table with a column “age”.</source>
        <translation>所有记录都没有年龄。请添加含“age”列的表格。</translation>
    </message>
    <message>
        <source>The person is named by</source>
        <translation>区分受试者的列</translation>
    </message>
    <message>
        <source>First</source>
        <translation>第一项</translation>
    </message>
    <message>
        <source>Second</source>
        <translation>第二项</translation>
    </message>
    <message>
        <source>Measures</source>
        <translation>指标</translation>
    </message>
    <message>
        <source>Nobody is named. Add a table with a column “subject”.</source>
        <translation>没有注明受试者。请添加含“subject”列的表格。</translation>
    </message>
    <message>
        <source>Tick the measures to compare</source>
        <translation>勾选要比较的指标</translation>
    </message>
    <message>
        <source>The worst of the recording&apos;s grades.</source>
        <translation>该记录各项质量等级中最差的一项。</translation>
    </message>
    <message>
        <source>Double-click a row to review it. Values in brackets are of poor quality.</source>
        <translation>双击一行即可回顾。括号中的数值质量差。</translation>
    </message>
    <message>
        <source>No pulse channel</source>
        <translation>没有脉搏通道</translation>
    </message>
    <message>
        <source>{quality}, simulated</source>
        <translation>{quality}，仿真</translation>
    </message>
    <message>
        <source>Site</source>
        <translation>部位</translation>
    </message>
    <message>
        <source>Compare two visits</source>
        <translation>比较两次就诊</translation>
    </message>
    <message>
        <source>Compare with</source>
        <translation>比较对象</translation>
    </message>
    <message>
        <source>Change</source>
        <translation>变化</translation>
    </message>
    <message>
        <source>Unit</source>
        <translation>单位</translation>
    </message>
    <message>
        <source>These two recordings have no measure in common.</source>
        <translation>这两条记录没有共同的指标。</translation>
    </message>
    <message>
        <source>{site}: {remark}</source>
        <translation>{site}：{remark}</translation>
    </message>
    <message>
        <source>PWV from all of the visit&apos;s readings</source>
        <translation>该次就诊各次测量的综合 PWV</translation>
    </message>
    <message>
        <source>One of the two recordings is simulated, so no change is given.</source>
        <translation>两条记录中有一条是仿真的，因此不给出变化量。</translation>
    </message>
    <message>
        <source>The central pulses come from different sites, so they are not compared.</source>
        <translation>中心动脉波来自不同的部位，因此不作比较。</translation>
    </message>
    <message>
        <source>The pulse was timed over different paths, so PWV is not compared.</source>
        <translation>脉搏波的传导路径不同，因此不比较 PWV。</translation>
    </message>
    <message>
        <source>The distance was measured by different rules, so PWV is not compared.</source>
        <translation>距离的测量规则不同，因此不比较 PWV。</translation>
    </message>
    <message>
        <source>The numbers are corrected in the examination&apos;s other readings too.</source>
        <translation>本次检查其他各次测量中的这些数值也会一并更正。</translation>
    </message>
    <message>
        <source>Edit details</source>
        <translation>编辑信息</translation>
    </message>
    <message>
        <source>years</source>
        <translation>岁</translation>
    </message>
    <message>
        <source>Cuff at {time}</source>
        <translation>{time} 的袖带血压</translation>
    </message>
    <message>
        <source>The change was not made, because it cannot be saved. {cause} If the folder is read-only, open a copy of it.</source>
        <translation>更改无法保存，因此未生效。{cause}如果文件夹是只读的，请打开其副本。</translation>
    </message>
    <message>
        <source>This recording is not in the archive, and is not linked to the patient above.</source>
        <translation>此记录不在档案库中，与上方的患者没有关联。</translation>
    </message>
    <message>
        <source>This recording is not in the archive. To add it, choose a patient first.</source>
        <translation>此记录不在档案库中。如需添加，请先选择患者。</translation>
    </message>
    <message>
        <source>Changes are saved in its folder.</source>
        <translation>更改会保存在其文件夹中。</translation>
    </message>
    <message>
        <source>Changes to it are lost when it is closed.</source>
        <translation>关闭后，对它的更改将丢失。</translation>
    </message>
    <message>
        <source>Add to this patient…</source>
        <translation>添加到此患者…</translation>
    </message>
    <message>
        <source>Edit details…</source>
        <translation>编辑信息…</translation>
    </message>
    <message>
        <source>Compare…</source>
        <translation>比较…</translation>
    </message>
    <message>
        <source>Export…</source>
        <translation>导出…</translation>
    </message>
    <message>
        <source>Report…</source>
        <translation>报告…</translation>
    </message>
    <message>
        <source>Gap</source>
        <translation>缺失</translation>
    </message>
    <message>
        <source>Cut off</source>
        <translation>不完整</translation>
    </message>
    <message>
        <source>Clipped</source>
        <translation>削波</translation>
    </message>
    <message>
        <source>Noise</source>
        <translation>噪声</translation>
    </message>
    <message>
        <source>Odd size</source>
        <translation>幅度异常</translation>
    </message>
    <message>
        <source>Odd shape</source>
        <translation>形态异常</translation>
    </message>
    <message>
        <source>Early</source>
        <translation>提前</translation>
    </message>
    <message>
        <source>Excluded</source>
        <translation>人工剔除</translation>
    </message>
    <message>
        <source>Cuff {sbp:g}/{dbp:g}</source>
        <translation>袖带 {sbp:g}/{dbp:g}</translation>
    </message>
    <message>
        <source>Not analysed</source>
        <translation>未分析</translation>
    </message>
    <message>
        <source>Rejected</source>
        <translation>已剔除</translation>
    </message>
    <message>
        <source>To review a file, drop it on this window or press Ctrl+O.</source>
        <translation>如需回顾文件，请将它拖到此窗口，或按 Ctrl+O。</translation>
    </message>
    <message>
        <source>Add to the archive</source>
        <translation>添加到档案库</translation>
    </message>
    <message>
        <source>Is {file} a recording of {name}?</source>
        <translation>{file} 是 {name} 的记录吗？</translation>
    </message>
    <message>
        <source>This recording cannot be shown</source>
        <translation>无法显示此记录</translation>
    </message>
    <message>
        <source>The analysis was stopped</source>
        <translation>分析已停止</translation>
    </message>
    <message>
        <source>Examine</source>
        <translation>检查</translation>
    </message>
    <message>
        <source>This patient has no recordings yet</source>
        <translation>此患者尚无记录</translation>
    </message>
    <message>
        <source>Nothing to review yet</source>
        <translation>尚无可回顾的记录</translation>
    </message>
    <message>
        <source>The recording was added to {name}.</source>
        <translation>记录已添加到 {name} 名下。</translation>
    </message>
    <message>
        <source>Waiting for more beats.</source>
        <translation>正在等待更多心搏。</translation>
    </message>
    <message>
        <source>{path} does not fit the channels in session.json. If another program saved it, restore it from a backup, or copy it out of this folder and open the copy.</source>
        <translation>{path} 与 session.json 中的通道不符。若曾用其他程序保存，请从备份恢复，或将其复制到此文件夹之外后打开副本。</translation>
    </message>
    <message>
        <source>The key {key} is unknown. Check its spelling.</source>
        <translation>无法识别键 {key}。请检查拼写。</translation>
    </message>
    <message>
        <source>The rhythm is irregular, or beats are being missed. Check the electrodes.</source>
        <translation>节律不齐，或有心搏漏检。请检查电极。</translation>
    </message>
    <message>
        <source>The cuff reading was old, and is cleared. Take a new one.</source>
        <translation>袖带血压已过时，已清除。请重新测量。</translation>
    </message>
    <message>
        <source>The distance is from {date}.</source>
        <translation>距离取自 {date}。</translation>
    </message>
    <message>
        <source>The cuff reading is from {time}.</source>
        <translation>袖带血压测于 {time}。</translation>
    </message>
    <message>
        <source>Go to Calibrate</source>
        <translation>前往“校准”页</translation>
    </message>
    <message>
        <source>These signals are simulated. Set up your device first.</source>
        <translation>这些是仿真信号。请先设置您的设备。</translation>
    </message>
    <message>
        <source>Patient added</source>
        <translation>新建患者</translation>
    </message>
    <message>
        <source>Patient changed</source>
        <translation>修改患者</translation>
    </message>
    <message>
        <source>Recorded</source>
        <translation>记录</translation>
    </message>
    <message>
        <source>Imported</source>
        <translation>导入</translation>
    </message>
    <message>
        <source>Corrected</source>
        <translation>修正</translation>
    </message>
    <message>
        <source>Moved</source>
        <translation>转移</translation>
    </message>
    <message>
        <source>Deleted</source>
        <translation>删除</translation>
    </message>
    <message>
        <source>Brought back</source>
        <translation>恢复</translation>
    </message>
    <message>
        <source>Exported</source>
        <translation>导出</translation>
    </message>
    <message>
        <source>At most {count} are listed. All are in {path}</source>
        <translation>最多列出 {count} 条。全部内容见 {path}</translation>
    </message>
    <message>
        <source>Change log</source>
        <translation>变更日志</translation>
    </message>
    <message>
        <source>Only the chosen patient</source>
        <translation>仅所选患者</translation>
    </message>
    <message>
        <source>Whose recording is it? Repeated readings move together, and take that patient&apos;s age.</source>
        <translation>这是谁的记录？重复测量会一并转移，并改用该患者的年龄。</translation>
    </message>
    <message>
        <source>Move to another patient</source>
        <translation>转给另一位患者</translation>
    </message>
    <message>
        <source>Move</source>
        <translation>转移</translation>
    </message>
    <message>
        <source>Wrong patient…</source>
        <translation>选错了患者…</translation>
    </message>
    <message>
        <source>Add {count} virtual people and train</source>
        <translation>添加 {count} 位虚拟受试者并训练</translation>
    </message>
    <message>
        <source>It learnt from virtual patients. Its errors say nothing of people.</source>
        <translation>此模型学自虚拟患者，其误差不能说明在真人上的表现。</translation>
    </message>
    <message>
        <source>Choose a column</source>
        <translation>请选择一列</translation>
    </message>
    <message>
        <source>Adding {name}</source>
        <translation>正在添加 {name}</translation>
    </message>
    <message>
        <source>Yes, add it</source>
        <translation>是，添加</translation>
    </message>
    <message>
        <source>Quality: {grade}</source>
        <translation>质量：{grade}</translation>
    </message>
    <message>
        <source>Marks</source>
        <translation>标记</translation>
    </message>
    <message>
        <source>About this recording</source>
        <translation>关于此记录</translation>
    </message>
    <message>
        <source>{reason} Click to restore it.</source>
        <translation>{reason}单击可恢复。</translation>
    </message>
    <message>
        <source>The recording</source>
        <translation>记录波形</translation>
    </message>
    <message>
        <source>This beat is accepted. Click to exclude it.</source>
        <translation>此心搏已采用。单击可剔除。</translation>
    </message>
    <message>
        <source>{reason} It cannot be restored.</source>
        <translation>{reason}不能恢复。</translation>
    </message>
    <message>
        <source>Signal</source>
        <translation>信号</translation>
    </message>
    <message>
        <source>Click a beat to exclude or restore it. Drag to select a span. Scroll to zoom.</source>
        <translation>单击心搏可剔除或恢复，拖动可选择区间，滚动可缩放。</translation>
    </message>
    <message>
        <source>Exclude</source>
        <translation>剔除</translation>
    </message>
    <message>
        <source>Restore</source>
        <translation>恢复</translation>
    </message>
    <message>
        <source>Analyse only this</source>
        <translation>只分析此段</translation>
    </message>
    <message>
        <source>Analyse all</source>
        <translation>分析全部</translation>
    </message>
    <message>
        <source>Filtered</source>
        <translation>滤波显示</translation>
    </message>
    <message>
        <source>Raw</source>
        <translation>原始</translation>
    </message>
    <message>
        <source>Zoom out</source>
        <translation>缩小</translation>
    </message>
    <message>
        <source>Zoom in</source>
        <translation>放大</translation>
    </message>
    <message>
        <source>Show the whole recording</source>
        <translation>显示整段记录</translation>
    </message>
    <message>
        <source>{number} of {count}</source>
        <translation>第 {number} 次，共 {count} 次</translation>
    </message>
    <message>
        <source>Patients</source>
        <translation>患者</translation>
    </message>
    <message>
        <source>Calibrate</source>
        <translation>校准</translation>
    </message>
    <message>
        <source>Research</source>
        <translation>科研</translation>
    </message>
    <message>
        <source>{age} years</source>
        <translation>{age} 岁</translation>
    </message>
    <message>
        <source>{input}: the force sensor has no valid calibration, so it cannot press. Calibrate it with weights.</source>
        <translation>{input}：力传感器没有有效的校准，不能加压。请用砝码校准。</translation>
    </message>
    <message>
        <source>{input}: the calibration made on {date} is overdue. Calibrate it again.</source>
        <translation>{input}：{date} 的校准已过期。请重新校准。</translation>
    </message>
    <message>
        <source>{input}: the latest calibration file cannot be read. Calibrate it again.</source>
        <translation>{input}：无法读取最新的校准文件。请重新校准。</translation>
    </message>
    <message>
        <source>{input}: the signal is saturated. Lower the gain or widen its range.</source>
        <translation>{input}：信号已饱和。请降低增益或加大量程。</translation>
    </message>
    <message>
        <source>{input}: the signal never changes. Check its wiring.</source>
        <translation>{input}：信号始终没有变化。请检查接线。</translation>
    </message>
    <message>
        <source>{input}: calibrated until {date}.</source>
        <translation>{input}：校准有效期至 {date}。</translation>
    </message>
    <message>
        <source>There is no calibration and no model. Take a cuff reading, and enter it with the recording.</source>
        <translation>既没有校准，也没有模型。请测量袖带血压，并随记录一同输入。</translation>
    </message>
    <message>
        <source>{start} to {end}</source>
        <translation>{start}至{end}</translation>
    </message>
    <message>
        <source>Backup restored</source>
        <translation>已从备份恢复</translation>
    </message>
    <message>
        <source>Rig chosen</source>
        <translation>已选用装置</translation>
    </message>
    <message>
        <source>Rig saved</source>
        <translation>已保存装置</translation>
    </message>
    <message>
        <source>Rig deleted</source>
        <translation>已删除装置</translation>
    </message>
    <message>
        <source>Calibration saved</source>
        <translation>已保存校准</translation>
    </message>
    <message>
        <source>Model put in use</source>
        <translation>已启用模型</translation>
    </message>
    <message>
        <source>Model put out of use</source>
        <translation>已停用模型</translation>
    </message>
    <message>
        <source>Release (Esc)</source>
        <translation>立即松开（Esc）</translation>
    </message>
    <message>
        <source>Menu</source>
        <translation>菜单</translation>
    </message>
    <message>
        <source>Device live</source>
        <translation>设备采集中</translation>
    </message>
    <message>
        <source>Lifts all three fingers off the wrist at once.</source>
        <translation>立即将三个机械指全部抬离手腕。</translation>
    </message>
    <message>
        <source>No patient chosen</source>
        <translation>未选择患者</translation>
    </message>
    <message>
        <source>Device alarm</source>
        <translation>设备报警</translation>
    </message>
    <message>
        <source>Connecting</source>
        <translation>正在连接</translation>
    </message>
    <message>
        <source>Device idle</source>
        <translation>设备空闲</translation>
    </message>
    <message>
        <source>● Recording</source>
        <translation>● 记录中</translation>
    </message>
    <message>
        <source>Replaying</source>
        <translation>回放中</translation>
    </message>
    <message>
        <source>Released with the Release button.</source>
        <translation>已按“立即松开”按钮松开。</translation>
    </message>
    <message>
        <source>Released, because a dialog covered the Release button.</source>
        <translation>已松开：有对话框挡住了“立即松开”按钮。</translation>
    </message>
    <message>
        <source>Released, because Esc works only while Pulsedesk is in front.</source>
        <translation>已松开：Pulsedesk 不在前台时 Esc 键无效。</translation>
    </message>
    <message>
        <source>Released, because the window stopped responding.</source>
        <translation>已松开：窗口停止响应。</translation>
    </message>
    <message>
        <source>The fingers may still be pressing. Free the wrist by hand now.</source>
        <translation>机械指可能仍在加压！请立即用手将手腕解脱。</translation>
    </message>
    <message>
        <source>Pulsedesk demo</source>
        <translation>Pulsedesk 演示</translation>
    </message>
    <message>
        <source>Pulse wave velocity</source>
        <translation>脉搏波传导速度</translation>
    </message>
    <message>
        <source>The path length divided by the transit time. Stiffer arteries give a higher value.</source>
        <translation>路径长度除以传导时间。动脉越僵硬，数值越高。</translation>
    </message>
    <message>
        <source>Transit time</source>
        <translation>传导时间</translation>
    </message>
    <message>
        <source>How much later the pulse reaches the far site than the near one.</source>
        <translation>脉搏波到达远端比到达近端晚的时间。</translation>
    </message>
    <message>
        <source>Transit time SD</source>
        <translation>传导时间 SD</translation>
    </message>
    <message>
        <source>How much the transit time varies from beat to beat.</source>
        <translation>传导时间逐搏波动的大小。</translation>
    </message>
    <message>
        <source>Path length</source>
        <translation>路径长度</translation>
    </message>
    <message>
        <source>The distance that the pulse travels, from the tape measurement and its rule.</source>
        <translation>脉搏波传导的距离，由皮尺测量值按相应规则算出。</translation>
    </message>
    <message>
        <source>Beats timed</source>
        <translation>计时心搏数</translation>
    </message>
    <message>
        <source>The beats behind the transit time, after outliers were dropped.</source>
        <translation>舍弃离群值后，用于计算传导时间的心搏数。</translation>
    </message>
    <message>
        <source>Estimated systolic</source>
        <translation>收缩压估计值</translation>
    </message>
    <message>
        <source>Systolic pressure estimated from the pulse&apos;s timing. It does not replace a cuff.</source>
        <translation>根据脉搏波的时间特征估计的收缩压，不能代替袖带测量。</translation>
    </message>
    <message>
        <source>Estimated diastolic</source>
        <translation>舒张压估计值</translation>
    </message>
    <message>
        <source>Diastolic pressure estimated from the pulse&apos;s timing. It does not replace a cuff.</source>
        <translation>根据脉搏波的时间特征估计的舒张压，不能代替袖带测量。</translation>
    </message>
    <message>
        <source>Central systolic</source>
        <translation>中心收缩压</translation>
    </message>
    <message>
        <source>The estimated peak pressure in the aorta. It is no more accurate than the cuff reading that scales it.</source>
        <translation>主动脉峰值压力的估计值。其准确度不会高于用来标定的袖带血压。</translation>
    </message>
    <message>
        <source>Central pulse pressure</source>
        <translation>中心脉压</translation>
    </message>
    <message>
        <source>Central systolic minus diastolic pressure.</source>
        <translation>中心收缩压减去舒张压。</translation>
    </message>
    <message>
        <source>Augmentation index</source>
        <translation>增强指数</translation>
    </message>
    <message>
        <source>How much the reflected wave adds to the central pulse pressure. It can be negative in the young.</source>
        <translation>反射波使中心脉压增加的程度。年轻人可为负值。</translation>
    </message>
    <message>
        <source>Augmentation index at 75 bpm</source>
        <translation>增强指数（75 bpm）</translation>
    </message>
    <message>
        <source>The augmentation index adjusted to a heart rate of 75, from rates of 40 to 110.</source>
        <translation>校正到心率 75 的增强指数，适用于心率 40 至 110。</translation>
    </message>
    <message>
        <source>Ejection time</source>
        <translation>射血时间</translation>
    </message>
    <message>
        <source>From the foot of the central pulse to its notch, when the aortic valve closes.</source>
        <translation>从中心动脉波的起点到重搏切迹（主动脉瓣关闭）的时间。</translation>
    </message>
    <message>
        <source>SEVR</source>
        <translation>SEVR</translation>
    </message>
    <message>
        <source>Subendocardial viability ratio: the diastolic area under the central pulse over the systolic area.</source>
        <translation>心内膜下心肌活力率：中心动脉波的舒张期面积与收缩期面积之比。</translation>
    </message>
    <message>
        <source>Reflection magnitude</source>
        <translation>反射幅度</translation>
    </message>
    <message>
        <source>The backward wave&apos;s amplitude over the forward wave&apos;s.</source>
        <translation>反射波与前向波的幅度之比。</translation>
    </message>
    <message>
        <source>Reflection index</source>
        <translation>反射指数</translation>
    </message>
    <message>
        <source>The backward wave&apos;s amplitude over the sum of both waves&apos; amplitudes.</source>
        <translation>反射波的幅度与两波幅度之和的比值。</translation>
    </message>
    <message>
        <source>Forward wave</source>
        <translation>前向波</translation>
    </message>
    <message>
        <source>The amplitude of the pressure wave that leaves the heart.</source>
        <translation>从心脏发出的压力波的幅度。</translation>
    </message>
    <message>
        <source>Backward wave</source>
        <translation>反射波</translation>
    </message>
    <message>
        <source>The amplitude of the pressure wave that is reflected back to the heart.</source>
        <translation>反射回心脏的压力波的幅度。</translation>
    </message>
    <message>
        <source>Best force</source>
        <translation>最佳取脉压力</translation>
    </message>
    <message>
        <source>The hold-down force at which the pulse is tallest. Under 75 gf it is called floating, and over 150 gf deep.</source>
        <translation>脉幅最大时的取脉压力。低于 75 gf 称为浮，高于 150 gf 称为沉。</translation>
    </message>
    <message>
        <source>Heart rate</source>
        <translation>心率</translation>
    </message>
    <message>
        <source>Beats per minute.</source>
        <translation>每分钟的心搏次数。</translation>
    </message>
    <message>
        <source>Rise time</source>
        <translation>上升时间</translation>
    </message>
    <message>
        <source>From the start of the upstroke to the peak.</source>
        <translation>从升支起点到波峰的时间。</translation>
    </message>
    <message>
        <source>Rise-time ratio</source>
        <translation>上升时间比</translation>
    </message>
    <message>
        <source>The share of each beat that is spent rising. It tends to grow with age.</source>
        <translation>上升时间占脉动周期的比例，通常随年龄增大。</translation>
    </message>
    <message>
        <source>Beats behind the rise time</source>
        <translation>上升时间所用心搏数</translation>
    </message>
    <message>
        <source>How many upstrokes the rise time rests on.</source>
        <translation>用于计算上升时间的升支个数。</translation>
    </message>
    <message>
        <source>Low band</source>
        <translation>低频带</translation>
    </message>
    <message>
        <source>The share of the pulse&apos;s energy below 3.9 Hz. It tends to grow with age.</source>
        <translation>脉搏波在 3.9 Hz 以下的能量占比，通常随年龄增大。</translation>
    </message>
    <message>
        <source>Middle band</source>
        <translation>中频带</translation>
    </message>
    <message>
        <source>The share of the pulse&apos;s energy from 3.9 to 7.8 Hz.</source>
        <translation>脉搏波在 3.9 至 7.8 Hz 的能量占比。</translation>
    </message>
    <message>
        <source>High band</source>
        <translation>高频带</translation>
    </message>
    <message>
        <source>The share of the pulse&apos;s energy from 7.8 to 15.6 Hz.</source>
        <translation>脉搏波在 7.8 至 15.6 Hz 的能量占比。</translation>
    </message>
    <message>
        <source>K value</source>
        <translation>K 值</translation>
    </message>
    <message>
        <source>The beat&apos;s mean height over its full height. A broader beat has a higher value.</source>
        <translation>波形的平均高度与最大高度之比。波形越宽，数值越高。</translation>
    </message>
    <message>
        <source>Arrival time</source>
        <translation>到达时间</translation>
    </message>
    <message>
        <source>From the ECG&apos;s R peak to the pulse at this site.</source>
        <translation>从心电 R 波峰到脉搏波到达此部位的时间。</translation>
    </message>
    <message>
        <source>h1, main wave</source>
        <translation>h1 主波</translation>
    </message>
    <message>
        <source>The height of the main wave above the foot.</source>
        <translation>主波相对于起点的高度。</translation>
    </message>
    <message>
        <source>h3, tidal wave</source>
        <translation>h3 重搏前波</translation>
    </message>
    <message>
        <source>The height of the tidal wave above the foot.</source>
        <translation>重搏前波相对于起点的高度。</translation>
    </message>
    <message>
        <source>h4, notch</source>
        <translation>h4 降中峡</translation>
    </message>
    <message>
        <source>The height of the dicrotic notch above the foot.</source>
        <translation>降中峡相对于起点的高度。</translation>
    </message>
    <message>
        <source>h5, dicrotic wave</source>
        <translation>h5 重搏波</translation>
    </message>
    <message>
        <source>The height of the dicrotic wave above the notch.</source>
        <translation>重搏波相对于降中峡的高度。</translation>
    </message>
    <message>
        <source>t, period</source>
        <translation>t 脉动周期</translation>
    </message>
    <message>
        <source>The length of the averaged beat.</source>
        <translation>平均波形的时长。</translation>
    </message>
    <message>
        <source>t1, to main wave</source>
        <translation>t1 至主波</translation>
    </message>
    <message>
        <source>From the start of the upstroke to the main wave.</source>
        <translation>从升支起点到主波的时间。</translation>
    </message>
    <message>
        <source>t4, to notch</source>
        <translation>t4 至降中峡</translation>
    </message>
    <message>
        <source>From the start of the upstroke to the dicrotic notch.</source>
        <translation>从升支起点到降中峡的时间。</translation>
    </message>
    <message>
        <source>t5, after notch</source>
        <translation>t5 降中峡后</translation>
    </message>
    <message>
        <source>From the dicrotic notch to the start of the next upstroke.</source>
        <translation>从降中峡到下一个升支起点的时间。</translation>
    </message>
    <message>
        <source>w, width</source>
        <translation>w 主波宽度</translation>
    </message>
    <message>
        <source>The width of the main wave, a third of the way down from its crest.</source>
        <translation>主波上三分之一处的宽度。</translation>
    </message>
    <message>
        <source>As, systolic area</source>
        <translation>As 收缩期面积</translation>
    </message>
    <message>
        <source>The area under the beat before the notch.</source>
        <translation>降中峡之前的波形下面积。</translation>
    </message>
    <message>
        <source>Ad, diastolic area</source>
        <translation>Ad 舒张期面积</translation>
    </message>
    <message>
        <source>The area under the beat after the notch.</source>
        <translation>降中峡之后的波形下面积。</translation>
    </message>
    <message>
        <source>h3 / h1</source>
        <translation>h3 / h1</translation>
    </message>
    <message>
        <source>The tidal wave&apos;s height over the main wave&apos;s.</source>
        <translation>重搏前波与主波的高度之比。</translation>
    </message>
    <message>
        <source>h4 / h1</source>
        <translation>h4 / h1</translation>
    </message>
    <message>
        <source>The notch&apos;s height over the main wave&apos;s.</source>
        <translation>降中峡与主波的高度之比。</translation>
    </message>
    <message>
        <source>h5 / h1</source>
        <translation>h5 / h1</translation>
    </message>
    <message>
        <source>The dicrotic wave&apos;s height over the main wave&apos;s.</source>
        <translation>重搏波与主波的高度之比。</translation>
    </message>
    <message>
        <source>t1 / t</source>
        <translation>t1 / t</translation>
    </message>
    <message>
        <source>The time to the main wave over the period.</source>
        <translation>至主波的时间与脉动周期之比。</translation>
    </message>
    <message>
        <source>t1 / t4</source>
        <translation>t1 / t4</translation>
    </message>
    <message>
        <source>The time to the main wave over the time to the notch.</source>
        <translation>至主波的时间与至降中峡的时间之比。</translation>
    </message>
    <message>
        <source>t5 / t4</source>
        <translation>t5 / t4</translation>
    </message>
    <message>
        <source>The time after the notch over the time before it.</source>
        <translation>降中峡之后与之前的时间之比。</translation>
    </message>
    <message>
        <source>w / t</source>
        <translation>w / t</translation>
    </message>
    <message>
        <source>The main wave&apos;s width over the period.</source>
        <translation>主波宽度与脉动周期之比。</translation>
    </message>
    <message>
        <source>As / Ad</source>
        <translation>As / Ad</translation>
    </message>
    <message>
        <source>The systolic area over the diastolic area.</source>
        <translation>收缩期面积与舒张期面积之比。</translation>
    </message>
    <message>
        <source>For research use only. Pulsedesk is not a certified medical device, and does not diagnose.</source>
        <translation>仅供科研使用。Pulsedesk 不是经认证的医疗器械，不作诊断。</translation>
    </message>
    <message>
        <source>Carotid</source>
        <translation>颈动脉</translation>
    </message>
    <message>
        <source>Femoral</source>
        <translation>股动脉</translation>
    </message>
    <message>
        <source>Radial</source>
        <translation>桡动脉</translation>
    </message>
    <message>
        <source>Brachial</source>
        <translation>肱动脉</translation>
    </message>
    <message>
        <source>Ankle</source>
        <translation>踝部</translation>
    </message>
    <message>
        <source>Toe</source>
        <translation>足趾</translation>
    </message>
    <message>
        <source>Aortic</source>
        <translation>主动脉</translation>
    </message>
    <message>
        <source>Cun</source>
        <translation>寸</translation>
    </message>
    <message>
        <source>Guan</source>
        <translation>关</translation>
    </message>
    <message>
        <source>Chi</source>
        <translation>尺</translation>
    </message>
    <message>
        <source>Finger PPG</source>
        <translation>指端 PPG</translation>
    </message>
    <message>
        <source>Arterial line</source>
        <translation>有创动脉压</translation>
    </message>
    <message>
        <source>Flow</source>
        <translation>血流</translation>
    </message>
    <message>
        <source>Not used</source>
        <translation>不使用</translation>
    </message>
    <message>
        <source>Good</source>
        <translation>良好</translation>
    </message>
    <message>
        <source>Fair</source>
        <translation>一般</translation>
    </message>
    <message>
        <source>Poor</source>
        <translation>差</translation>
    </message>
    <message>
        <source>Floating</source>
        <translation>浮</translation>
    </message>
    <message>
        <source>Middle</source>
        <translation>中</translation>
    </message>
    <message>
        <source>Deep</source>
        <translation>沉</translation>
    </message>
    <message>
        <source>Wave reflection</source>
        <translation>脉搏波反射</translation>
    </message>
    <message>
        <source>Hold-down force</source>
        <translation>取脉压力</translation>
    </message>
    <message>
        <source>Pulse shape</source>
        <translation>脉搏波形态</translation>
    </message>
    <message>
        <source>{name} {number}</source>
        <translation>{name} {number}</translation>
    </message>
    <message>
        <source>There are no press steps in this recording.</source>
        <translation>此记录中没有逐级加压的数据。</translation>
    </message>
    <message>
        <source>Blood pressure needs an ECG and a pulse, or a transit time between two sites.</source>
        <translation>估计血压需要心电和脉搏波，或两个部位之间的传导时间。</translation>
    </message>
    <message>
        <source>There are too few good beats for a heart rate.</source>
        <translation>合格心搏太少，无法计算心率。</translation>
    </message>
    <message>
        <source>This finger&apos;s sensor has no force calibration.</source>
        <translation>此机械指的传感器没有力校准。</translation>
    </message>
    <message>
        <source>Sites recorded one after the other need a readable ECG.</source>
        <translation>先后记录的部位需要清晰的心电。</translation>
    </message>
    <message>
        <source>Pulse wave velocity needs the pulse at two sites.</source>
        <translation>脉搏波传导速度需要两个部位的脉搏波。</translation>
    </message>
    <message>
        <source>The reference values are for carotid-femoral PWV by the tangent method.</source>
        <translation>参考值只适用于切线交点法测得的颈－股 PWV。</translation>
    </message>
    <message>
        <source>The reference values need the distance and the age.</source>
        <translation>对照参考值需要距离和年龄。</translation>
    </message>
    <message>
        <source>The central pulse needs a radial, brachial, carotid or aortic one.</source>
        <translation>中心动脉波需要桡动脉、肱动脉、颈动脉或主动脉的脉搏波。</translation>
    </message>
    <message>
        <source>The two recordings must have the same sample rate.</source>
        <translation>两条记录的采样率必须相同。</translation>
    </message>
    <message>
        <source>Both recordings are of the same site, {role}.</source>
        <translation>两条记录是同一部位（{role}）。</translation>
    </message>
    <message>
        <source>Each of the two recordings needs one pulse channel and an ECG.</source>
        <translation>两条记录都须有一个脉搏通道和心电。</translation>
    </message>
    <message>
        <source>A landmark that it needs is not visible in this pulse.</source>
        <translation>此脉搏波上看不到所需的特征点。</translation>
    </message>
    <message>
        <source>The heart rates disagree: {rate:.0f} bpm ({site}) and {other_rate:.0f} bpm ({other}). A sensor may be disturbed, or some heartbeats may give no pulse.</source>
        <translation>心率不一致：{rate:.0f} bpm（{site}）与 {other_rate:.0f} bpm（{other}）。可能有传感器受到干扰，或部分心搏没有产生脉搏。</translation>
    </message>
    <message>
        <source>No distance was given.</source>
        <translation>没有给出距离。</translation>
    </message>
    <message>
        <source>The adjustment holds only from 40 to 110 bpm.</source>
        <translation>此校正只适用于 40 至 110 bpm。</translation>
    </message>
    <message>
        <source>There is no whole beat.</source>
        <translation>没有完整的心搏。</translation>
    </message>
    <message>
        <source>Calibration age: {minutes:z.0f} min.</source>
        <translation>距校准 {minutes:z.0f} min。</translation>
    </message>
    <message>
        <source>This recording is simulated. It is not from a person.</source>
        <translation>此记录为仿真数据，并非来自真人。</translation>
    </message>
    <message>
        <source>This is a replay of an earlier recording.</source>
        <translation>这是以往记录的回放。</translation>
    </message>
    <message>
        <source>{seconds:.3g} s of samples are missing.</source>
        <translation>缺失 {seconds:.3g} s 的采样数据。</translation>
    </message>
    <message>
        <source>The operator changed which beats are used.</source>
        <translation>操作者更改了所采用的心搏。</translation>
    </message>
    <message>
        <source>The reference values assume 0.8 of the direct distance.</source>
        <translation>参考值以直接距离的 0.8 倍为前提。</translation>
    </message>
    <message>
        <source>Blood pressure estimate: {warning}</source>
        <translation>血压估计：{warning}</translation>
    </message>
    <message>
        <source>The recording was interrupted. {reason}</source>
        <translation>记录曾中断。{reason}</translation>
    </message>
    <message>
        <source>The recording was interrupted. What it held until then is kept.</source>
        <translation>记录曾中断。中断前的数据已保留。</translation>
    </message>
    <message>
        <source>{site}: the signal was upside down, and was turned.</source>
        <translation>{site}：信号极性相反，已自动翻转。</translation>
    </message>
    <message>
        <source>{site}: the rise time rests on few beats.</source>
        <translation>{site}：上升时间所依据的心搏较少。</translation>
    </message>
    <message>
        <source>{site}: the best force may lie beyond those tried.</source>
        <translation>{site}：最佳取脉压力可能在所试范围之外。</translation>
    </message>
    <message>
        <source>The calibration is from a newer Pulsedesk. Update Pulsedesk.</source>
        <translation>此校准来自更新的 Pulsedesk。请升级 Pulsedesk。</translation>
    </message>
    <message>
        <source>The calibration stored with this recording is damaged. Take a new cuff reading.</source>
        <translation>随此记录保存的校准已损坏。请重新测量袖带血压。</translation>
    </message>
    <message>
        <source>A cuff reading was not used. {why}</source>
        <translation>有一次袖带血压未被采用。{why}</translation>
    </message>
    <message>
        <source>No cuff reading of this subject could be used. Record one again.</source>
        <translation>此受试者没有可用的袖带血压。请重新记录。</translation>
    </message>
    <message>
        <source>Training needs a column “subject”, so that nobody is both learnt and tested.</source>
        <translation>训练需要“subject”列，以免同一个人既用于训练又用于验证。</translation>
    </message>
    <message>
        <source>Training needs the columns “sbp” and “dbp”, with a cuff reading on each row.</source>
        <translation>训练需要“sbp”和“dbp”列，每行一次袖带血压。</translation>
    </message>
    <message>
        <source>It has no cuff reading.</source>
        <translation>它没有袖带血压。</translation>
    </message>
    <message>
        <source>Its cuff reading is nobody&apos;s. Fill in the column “subject”.</source>
        <translation>其袖带血压没有对应的受试者。请填写“subject”列。</translation>
    </message>
    <message>
        <source>Every error is from people left out of the fit. The criteria are applied to these errors only: this is not a validation by the standards&apos; protocols.</source>
        <translation>所有误差均来自未参与拟合的人。各项判据只是套用于这些误差：这不是按标准规定的方案所做的验证。</translation>
    </message>
    <message>
        <source>Readings</source>
        <translation>测量次数</translation>
    </message>
    <message>
        <source>Mean error ± SD (mmHg)</source>
        <translation>平均误差 ± SD（mmHg）</translation>
    </message>
    <message>
        <source>Mean absolute error (mmHg)</source>
        <translation>平均绝对误差（mmHg）</translation>
    </message>
    <message>
        <source>Better than guessing</source>
        <translation>优于猜测</translation>
    </message>
    <message>
        <source>95 % interval (mmHg)</source>
        <translation>95 % 区间（mmHg）</translation>
    </message>
    <message>
        <source>Within 5 / 10 / 15 mmHg (%)</source>
        <translation>误差在 5 / 10 / 15 mmHg 内（%）</translation>
    </message>
    <message>
        <source>AAMI (mean within 5, SD at most 8, {count} people)</source>
        <translation>AAMI（均值在 5 以内，SD 不超过 8，{count} 人）</translation>
    </message>
    <message>
        <source>BHS grade</source>
        <translation>BHS 等级</translation>
    </message>
    <message>
        <source>IEEE 1708 grade ({count} people)</source>
        <translation>IEEE 1708 等级（{count} 人）</translation>
    </message>
    <message>
        <source>The guess&apos;s own BHS / IEEE 1708 grade</source>
        <translation>猜测本身的 BHS / IEEE 1708 等级</translation>
    </message>
    <message>
        <source>met</source>
        <translation>达到</translation>
    </message>
    <message>
        <source>too few people</source>
        <translation>人数不足</translation>
    </message>
    <message>
        <source>not met</source>
        <translation>未达到</translation>
    </message>
    <message>
        <source>{grade}, too few people</source>
        <translation>{grade}，人数不足</translation>
    </message>
    <message>
        <source>Without calibration</source>
        <translation>未经校准</translation>
    </message>
    <message>
        <source>Mean absolute error of guessing the cohort&apos;s mean (mmHg)</source>
        <translation>以人群均值猜测的平均绝对误差（mmHg）</translation>
    </message>
    <message>
        <source>To learn changes after a calibration too, give two or more different readings for at least {fewest} people.</source>
        <translation>如需同时学习校准后的变化，至少要有 {fewest} 人各提供两次或更多不同的袖带血压。</translation>
    </message>
    <message>
        <source>After one cuff reading</source>
        <translation>经一次袖带校准</translation>
    </message>
    <message>
        <source>Mean absolute error of carrying the reading forward (mmHg)</source>
        <translation>沿用校准时血压的平均绝对误差（mmHg）</translation>
    </message>
    <message>
        <source>yes</source>
        <translation>是</translation>
    </message>
    <message>
        <source>no</source>
        <translation>否</translation>
    </message>
    <message>
        <source>Calibration record: {kind}</source>
        <translation>校准记录：{kind}</translation>
    </message>
    <message>
        <source>Printed {moment} by Pulsedesk {version}</source>
        <translation>{moment} 由 Pulsedesk {version} 打印</translation>
    </message>
    <message>
        <source>Serial front end on {address}</source>
        <translation>串口前端 {address}</translation>
    </message>
    <message>
        <source>{input}: {kind}, {date}</source>
        <translation>{input}：{kind}，{date}</translation>
    </message>
    <message>
        <source>--scheduler needs the cluster extra. In Pulsedesk&apos;s environment: pip install distributed</source>
        <translation>--scheduler 需要 cluster 附加组件。请在 Pulsedesk 的环境中运行：pip install distributed</translation>
    </message>
    <message>
        <source>Remarks</source>
        <translation>说明</translation>
    </message>
    <message>
        <source>An estimate&apos;s interval, basis and warnings.</source>
        <translation>估计值的区间、依据和警告。</translation>
    </message>
    <message>
        <source>Beat height</source>
        <translation>波高</translation>
    </message>
    <message>
        <source>Most of the recordings are from other sites, and the model is for those.</source>
        <translation>多数记录来自其他部位，模型是针对那些部位的。</translation>
    </message>
    <message>
        <source>For one or more: {warning}</source>
        <translation>至少一条记录：{warning}</translation>
    </message>
    <message>
        <source>All, as one person</source>
        <translation>全部视为同一人</translation>
    </message>
    <message>
        <source>SIMULATED: a rehearsal, which proves nothing about a real sensor</source>
        <translation>仿真数据：仅为演练，不能说明任何真实传感器的性能</translation>
    </message>
    <message>
        <source>Wiring</source>
        <translation>接线</translation>
    </message>
    <message>
        <source>Made</source>
        <translation>校准时间</translation>
    </message>
    <message>
        <source>State now</source>
        <translation>当前状态</translation>
    </message>
    <message>
        <source>Method</source>
        <translation>方法</translation>
    </message>
    <message>
        <source>Not recorded</source>
        <translation>未记录</translation>
    </message>
    <message>
        <source>Due again</source>
        <translation>到期日</translation>
    </message>
    <message>
        <source>Weights or instruments used</source>
        <translation>所用砝码或仪器</translation>
    </message>
    <message>
        <source>Signature</source>
        <translation>签名</translation>
    </message>
    <message>
        <source>force</source>
        <translation>力</translation>
    </message>
    <message>
        <source>zero</source>
        <translation>零点</translation>
    </message>
    <message>
        <source>channel delay</source>
        <translation>通道延迟</translation>
    </message>
    <message>
        <source>noise</source>
        <translation>噪声</translation>
    </message>
    <message>
        <source>{name}, {seconds:.0f} s at {rate:g} Hz</source>
        <translation>{name}，{seconds:.0f} s，{rate:g} Hz</translation>
    </message>
    <message>
        <source>Only {start} to {end}</source>
        <translation>仅 {start} 至 {end}</translation>
    </message>
    <message>
        <source>{age:g} years</source>
        <translation>{age:g} 岁</translation>
    </message>
    <message>
        <source>{software}, recorded with {version}</source>
        <translation>{software}，记录时版本为 {version}</translation>
    </message>
    <message>
        <source>Patient code</source>
        <translation>患者编码</translation>
    </message>
    <message>
        <source>Examined</source>
        <translation>检查时间</translation>
    </message>
    <message>
        <source>Distance</source>
        <translation>距离</translation>
    </message>
    <message>
        <source>Recording</source>
        <translation>记录</translation>
    </message>
    <message>
        <source>Analysed</source>
        <translation>分析范围</translation>
    </message>
    <message>
        <source>References</source>
        <translation>参考文献</translation>
    </message>
    <message>
        <source>Software</source>
        <translation>软件</translation>
    </message>
    <message>
        <source>Radial bands by age: {source}</source>
        <translation>各年龄的桡动脉频带能量：{source}</translation>
    </message>
    <message>
        <source>Born</source>
        <translation>出生日期</translation>
    </message>
    <message>
        <source>Height</source>
        <translation>身高</translation>
    </message>
    <message>
        <source>None on record</source>
        <translation>没有记录</translation>
    </message>
    <message>
        <source>Its record is damaged</source>
        <translation>其记录已损坏</translation>
    </message>
    <message>
        <source>{calibration} (failed)</source>
        <translation>{calibration}（未通过）</translation>
    </message>
    <message>
        <source>{calibration} (overdue)</source>
        <translation>{calibration}（已过期）</translation>
    </message>
    <message>
        <source>95 % interval: systolic {sbp_low:.0f} to {sbp_high:.0f}, diastolic {dbp_low:.0f} to {dbp_high:.0f} mmHg.</source>
        <translation>95 % 区间：收缩压 {sbp_low:.0f} 至 {sbp_high:.0f}，舒张压 {dbp_low:.0f} 至 {dbp_high:.0f} mmHg。</translation>
    </message>
    <message>
        <source>No channel has the role of a pulse or an ECG.</source>
        <translation>没有用途为脉搏波或心电的通道。</translation>
    </message>
    <message>
        <source>{site}: best force</source>
        <translation>{site}：最佳取脉压力</translation>
    </message>
    <message>
        <source>95 % interval: {low:.1f} to {high:.1f} m/s.</source>
        <translation>95 % 区间：{low:.1f} 至 {high:.1f} m/s。</translation>
    </message>
    <message>
        <source>The mean of 2 readings.</source>
        <translation>2 次测量的均值。</translation>
    </message>
    <message>
        <source>The recording shown here gave no usable reading, and is not counted.</source>
        <translation>此处所示的记录没有得出可用的测量值，未计入。</translation>
    </message>
    <message>
        <source>The median of {count} readings.</source>
        <translation>{count} 次测量的中位数。</translation>
    </message>
    <message>
        <source>Not everything fits on two pages. The rest is on Pulsedesk&apos;s Review page.</source>
        <translation>两页容纳不下全部内容，其余见 Pulsedesk 的“回顾”页。</translation>
    </message>
    <message>
        <source>SIMULATED: this is not a measurement of a person</source>
        <translation>仿真数据：并非对真人的测量</translation>
    </message>
    <message>
        <source>Page {number} of {count}</source>
        <translation>第 {number} 页，共 {count} 页</translation>
    </message>
    <message>
        <source>Cautions</source>
        <translation>注意事项</translation>
    </message>
    <message>
        <source>Not in the archive</source>
        <translation>不在档案库中</translation>
    </message>
    <message>
        <source>The printer did not start. Check it, or save a PDF instead.</source>
        <translation>打印机没有启动。请检查打印机，或改为保存 PDF。</translation>
    </message>
    <message>
        <source>The flow is assumed to be a triangle.</source>
        <translation>假定血流波形为三角形。</translation>
    </message>
    <message>
        <source>The flow is assumed to be a log-normal curve.</source>
        <translation>假定血流波形为对数正态曲线。</translation>
    </message>
    <message>
        <source>The flow was measured.</source>
        <translation>血流为实测值。</translation>
    </message>
    <message>
        <source>Reading {number}</source>
        <translation>第 {number} 次</translation>
    </message>
    <message>
        <source>{near} to {far}. {method}.</source>
        <translation>{near}至{far}。{method}。</translation>
    </message>
    <message>
        <source>(–) {reason}</source>
        <translation>（–）{reason}</translation>
    </message>
    <message>
        <source>Reading {number}, shown here</source>
        <translation>第 {number} 次（本记录）</translation>
    </message>
    <message>
        <source>Sphygmogram ratios</source>
        <translation>脉图比值</translation>
    </message>
    <message>
        <source>Radial pulses at ages {youngest} to {oldest} averaged {low:.1f}% low, {middle:.1f}% middle and {high:.1f}% high in one small study.</source>
        <translation>在一项小样本研究中，{youngest} 至 {oldest} 岁者的桡动脉脉搏波平均为低频 {low:.1f}%、中频 {middle:.1f}%、高频 {high:.1f}%。</translation>
    </message>
    <message>
        <source>Repeated readings</source>
        <translation>重复测量</translation>
    </message>
    <message>
        <source>This reading</source>
        <translation>本次测量</translation>
    </message>
    <message>
        <source>The scheduler and every worker need Pulsedesk {version}. Install it there.</source>
        <translation>调度器和每个工作节点都需要 Pulsedesk {version}。请在其上安装。</translation>
    </message>
    <message>
        <source>The connection to the Dask scheduler was lost.</source>
        <translation>与 Dask 调度器的连接已中断。</translation>
    </message>
    <message>
        <source>No Dask scheduler answers at {address}. Check that it is running, and that the address is like tcp://HOST:8786.</source>
        <translation>{address} 上没有 Dask 调度器应答。请确认它正在运行，且地址形如 tcp://HOST:8786。</translation>
    </message>
    <message>
        <source>The scheduler has no workers. Start some first.</source>
        <translation>调度器没有工作节点。请先启动工作节点。</translation>
    </message>
    <message>
        <source>The unit of this channel&apos;s heights. a.u. stands for arbitrary units.</source>
        <translation>此通道波高的单位。a.u. 表示任意单位。</translation>
    </message>
    <message>
        <source>{part}: quality</source>
        <translation>{part}：质量</translation>
    </message>
    <message>
        <source>{site}: unit</source>
        <translation>{site}：单位</translation>
    </message>
    <message>
        <source>From your table, unchanged.</source>
        <translation>取自您的表格，未作改动。</translation>
    </message>
    <message>
        <source>{path} belongs to a session. Choose another folder.</source>
        <translation>{path} 属于某次检查记录。请另选文件夹。</translation>
    </message>
    <message>
        <source>The wave falls below its foot, so this cannot be measured from the foot.</source>
        <translation>波形降到了起点以下，无法相对于起点测量此项。</translation>
    </message>
    <message>
        <source>There is no folder {path}.</source>
        <translation>文件夹 {path} 不存在。</translation>
    </message>
    <message>
        <source>You may not write in {path}. Choose another folder.</source>
        <translation>没有写入 {path} 的权限。请另选文件夹。</translation>
    </message>
    <message>
        <source>{path} is a folder. Choose another name.</source>
        <translation>{path} 是文件夹。请换一个名称。</translation>
    </message>
    <message>
        <source>{path} is an input. Choose another name.</source>
        <translation>{path} 是输入文件。请换一个名称。</translation>
    </message>
    <message>
        <source>This bundle of Pulsedesk cannot use --scheduler. Use --jobs, or install Pulsedesk from its source with the cluster extra.</source>
        <translation>此 Pulsedesk 打包版不支持 --scheduler。请改用 --jobs，或从源代码安装 Pulsedesk 及 cluster 附加组件。</translation>
    </message>
    <message>
        <source>the channel&apos;s</source>
        <translation>同该通道</translation>
    </message>
    <message>
        <source>good, fair or poor. Do not rely on a poor value.</source>
        <translation>good（良好）、fair（一般）或 poor（差）。质量差的数值不可靠。</translation>
    </message>
    <message>
        <source>The lower end of the 95 % interval.</source>
        <translation>95 % 区间的下限。</translation>
    </message>
    <message>
        <source>The upper end of the 95 % interval.</source>
        <translation>95 % 区间的上限。</translation>
    </message>
    <message>
        <source>Subject</source>
        <translation>受试者</translation>
    </message>
    <message>
        <source>From the table, or the patient&apos;s code.</source>
        <translation>取自表格，或为患者编码。</translation>
    </message>
    <message>
        <source>At the time of the recording.</source>
        <translation>记录时的年龄。</translation>
    </message>
    <message>
        <source>Cuff systolic</source>
        <translation>袖带收缩压</translation>
    </message>
    <message>
        <source>The recording&apos;s last cuff reading.</source>
        <translation>该记录的最后一次袖带血压。</translation>
    </message>
    <message>
        <source>Cuff diastolic</source>
        <translation>袖带舒张压</translation>
    </message>
    <message>
        <source>The path length, used as given.</source>
        <translation>路径长度，按输入值使用。</translation>
    </message>
    <message>
        <source>Tape</source>
        <translation>皮尺距离</translation>
    </message>
    <message>
        <source>The tape measurement, before its rule.</source>
        <translation>按规则换算之前的皮尺测量值。</translation>
    </message>
    <message>
        <source>Distance rule</source>
        <translation>距离规则</translation>
    </message>
    <message>
        <source>given (used as it is), direct (times 0.8) or subtracted.</source>
        <translation>given（按输入值）、direct（乘以 0.8）或 subtracted（相减法）。</translation>
    </message>
    <message>
        <source>The kind of session.</source>
        <translation>检查的类型。</translation>
    </message>
    <message>
        <source>Started</source>
        <translation>开始时间</translation>
    </message>
    <message>
        <source>When the recording began.</source>
        <translation>记录开始的时间。</translation>
    </message>
    <message>
        <source>true if it is not from a person.</source>
        <translation>并非来自真人时为 true。</translation>
    </message>
    <message>
        <source>Samples per second.</source>
        <translation>每秒的采样点数。</translation>
    </message>
    <message>
        <source>Duration</source>
        <translation>时长</translation>
    </message>
    <message>
        <source>The recording&apos;s length, gaps included.</source>
        <translation>记录的长度，含缺失段。</translation>
    </message>
    <message>
        <source>PWV sites</source>
        <translation>PWV 部位</translation>
    </message>
    <message>
        <source>The near and the far site.</source>
        <translation>近端和远端部位。</translation>
    </message>
    <message>
        <source>How each beat&apos;s arrival was timed.</source>
        <translation>确定每个心搏到达时刻的方法。</translation>
    </message>
    <message>
        <source>PWV, from</source>
        <translation>PWV 下限</translation>
    </message>
    <message>
        <source>PWV, to</source>
        <translation>PWV 上限</translation>
    </message>
    <message>
        <source>Central pulse from</source>
        <translation>中心动脉波来源</translation>
    </message>
    <message>
        <source>The site from which the central pulse was derived.</source>
        <translation>用于推算中心动脉波的部位。</translation>
    </message>
    <message>
        <source>The flow wave behind the wave separation.</source>
        <translation>波形分离所用的血流波形。</translation>
    </message>
    <message>
        <source>Basis of the estimate</source>
        <translation>估计依据</translation>
    </message>
    <message>
        <source>What the blood pressure estimate rests on.</source>
        <translation>血压估计所依据的内容。</translation>
    </message>
    <message>
        <source>Estimated systolic, from</source>
        <translation>收缩压估计下限</translation>
    </message>
    <message>
        <source>Estimated systolic, to</source>
        <translation>收缩压估计上限</translation>
    </message>
    <message>
        <source>Estimated diastolic, from</source>
        <translation>舒张压估计下限</translation>
    </message>
    <message>
        <source>Estimated diastolic, to</source>
        <translation>舒张压估计上限</translation>
    </message>
    <message>
        <source>Version</source>
        <translation>版本</translation>
    </message>
    <message>
        <source>The Pulsedesk that made the numbers.</source>
        <translation>算出这些数值的 Pulsedesk 版本。</translation>
    </message>
    <message>
        <source>File</source>
        <translation>文件</translation>
    </message>
    <message>
        <source>The recording.</source>
        <translation>该条记录。</translation>
    </message>
    <message>
        <source>Error</source>
        <translation>错误</translation>
    </message>
    <message>
        <source>Why the file could not be read.</source>
        <translation>文件无法读取的原因。</translation>
    </message>
    <message>
        <source>What to keep in mind about these numbers.</source>
        <translation>使用这些数值时须注意的事项。</translation>
    </message>
    <message>
        <source>Unavailable</source>
        <translation>缺项原因</translation>
    </message>
    <message>
        <source>Why measures are missing.</source>
        <translation>指标缺失的原因。</translation>
    </message>
    <message>
        <source>From the first sample or, in the averaged beat, from its onset.</source>
        <translation>从第一个采样点算起；平均波形则从其起点算起。</translation>
    </message>
    <message>
        <source>Channel</source>
        <translation>通道</translation>
    </message>
    <message>
        <source>The site or lead. Empty for a measure of the whole recording.</source>
        <translation>部位或导联。属于整条记录的指标则为空。</translation>
    </message>
    <message>
        <source>One of the measures that are listed below.</source>
        <translation>下列指标之一。</translation>
    </message>
    <message>
        <source>Value</source>
        <translation>数值</translation>
    </message>
    <message>
        <source>In the row&apos;s unit. Empty if it is withheld.</source>
        <translation>单位见该行。不予给出时为空。</translation>
    </message>
    <message>
        <source>a.u. stands for arbitrary units.</source>
        <translation>a.u. 表示任意单位。</translation>
    </message>
    <message>
        <source>Withheld</source>
        <translation>未给出的原因</translation>
    </message>
    <message>
        <source>Why there is no value.</source>
        <translation>没有数值的原因。</translation>
    </message>
    <message>
        <source>Beat</source>
        <translation>心搏序号</translation>
    </message>
    <message>
        <source>Counted from 1 in each channel.</source>
        <translation>每个通道从 1 开始计数。</translation>
    </message>
    <message>
        <source>Peak</source>
        <translation>波峰</translation>
    </message>
    <message>
        <source>The pulse&apos;s highest point, or the ECG&apos;s R peak.</source>
        <translation>脉搏波的最高点，或心电的 R 波峰。</translation>
    </message>
    <message>
        <source>Onset</source>
        <translation>起点</translation>
    </message>
    <message>
        <source>The minimum before the upstroke.</source>
        <translation>升支之前的最低点。</translation>
    </message>
    <message>
        <source>Foot</source>
        <translation>波足</translation>
    </message>
    <message>
        <source>Where the upstroke&apos;s tangent meets the level of the onset.</source>
        <translation>升支切线与起点水平线的交点。</translation>
    </message>
    <message>
        <source>End</source>
        <translation>终点</translation>
    </message>
    <message>
        <source>The next onset. Empty before a gap or the end.</source>
        <translation>下一个起点。在缺失段或记录末尾之前为空。</translation>
    </message>
    <message>
        <source>From the onset to the peak.</source>
        <translation>从起点到波峰。</translation>
    </message>
    <message>
        <source>Accepted</source>
        <translation>已采用</translation>
    </message>
    <message>
        <source>true if the beat passed the checks.</source>
        <translation>心搏通过各项检验时为 true。</translation>
    </message>
    <message>
        <source>Rejection</source>
        <translation>剔除原因</translation>
    </message>
    <message>
        <source>Why the beat was left out.</source>
        <translation>该心搏被剔除的原因。</translation>
    </message>
    <message>
        <source>Beats averaged</source>
        <translation>平均所用心搏数</translation>
    </message>
    <message>
        <source>How many beats the average holds.</source>
        <translation>平均波形包含的心搏个数。</translation>
    </message>
    <message>
        <source>Simulated and real recordings are not learnt together.</source>
        <translation>仿真记录和真实记录不能混在一起训练。</translation>
    </message>
    <message>
        <source>One column for each channel, calibrated and unfiltered. Empty in a gap.</source>
        <translation>每个通道一列，已校准、未滤波。缺失段为空。</translation>
    </message>
    <message>
        <source>This recording could not be exported.</source>
        <translation>无法导出此记录。</translation>
    </message>
    <message>
        <source>There is no recording in this folder.</source>
        <translation>此文件夹中没有记录。</translation>
    </message>
    <message>
        <source>Cuff reading</source>
        <translation>袖带血压</translation>
    </message>
    <message>
        <source>{name}: the value given replaces the stored one.</source>
        <translation>{name}：给定的值取代了已保存的值。</translation>
    </message>
    <message>
        <source>Samples in physical units</source>
        <translation>采样数据（物理单位）</translation>
    </message>
    <message>
        <source>Signals as EDF+</source>
        <translation>EDF+ 格式的信号</translation>
    </message>
    <message>
        <source>Every beat</source>
        <translation>逐搏数据</translation>
    </message>
    <message>
        <source>The averaged beat</source>
        <translation>平均波形</translation>
    </message>
    <message>
        <source>Results</source>
        <translation>结果</translation>
    </message>
    <message>
        <source>Published: the radial pulse of 51 people, doi 10.19651/j.cnki.emt.2108211.</source>
        <translation>文献值：51 人的桡动脉脉搏波，doi 10.19651/j.cnki.emt.2108211。</translation>
    </message>
    <message>
        <source>Published: healthy Europeans, with 0.8 of the direct distance. {source}.</source>
        <translation>文献值：欧洲健康人群，采用直接距离的 0.8 倍。{source}。</translation>
    </message>
    <message>
        <source>The archive has no patient with code {code}.</source>
        <translation>档案库中没有编码为 {code} 的患者。</translation>
    </message>
    <message>
        <source>Pulsedesk failed on this file ({kind}: {cause}). Please report this as a bug.</source>
        <translation>Pulsedesk 处理此文件时出错（{kind}：{cause}）。请报告此缺陷。</translation>
    </message>
    <message>
        <source>There is too little memory for this recording. Try it on its own.</source>
        <translation>内存不足以分析此记录。请单独分析它。</translation>
    </message>
    <message>
        <source>The process that analysed this file died, perhaps out of memory.</source>
        <translation>分析此文件的进程意外终止，可能是内存不足。</translation>
    </message>
    <message>
        <source>From {used} of {total} recordings.</source>
        <translation>基于 {total} 条记录中的 {used} 条。</translation>
    </message>
    <message>
        <source>They are from only {count} people, so p may be too small.</source>
        <translation>这些记录只来自 {count} 人，p 值可能偏小。</translation>
    </message>
    <message>
        <source>Simulated, not from people: {count}.</source>
        <translation>其中 {count} 条是仿真的，并非来自真人。</translation>
    </message>
    <message>
        <source>Of poor quality: {count}.</source>
        <translation>其中 {count} 条质量差。</translation>
    </message>
    <message>
        <source>Different paths are mixed: {sites}.</source>
        <translation>混有不同的传导路径：{sites}。</translation>
    </message>
    <message>
        <source>Signals in different units are mixed.</source>
        <translation>混有单位不同的信号。</translation>
    </message>
    <message>
        <source>Simulated recordings left out: {count}.</source>
        <translation>已排除 {count} 条仿真记录。</translation>
    </message>
    <message>
        <source>mean</source>
        <translation>均值</translation>
    </message>
    <message>
        <source>median</source>
        <translation>中位数</translation>
    </message>
    <message>
        <source>No subject has two usable recordings, so there are no repeats to compare.</source>
        <translation>没有受试者有两条可用的记录，因此没有重复测量可比较。</translation>
    </message>
    <message>
        <source>Caution: {text}</source>
        <translation>注意：{text}</translation>
    </message>
    <message>
        <source>Repeats, without values of poor quality</source>
        <translation>重复测量（不含质量差的数值）</translation>
    </message>
    <message>
        <source>Depth: {depth}.</source>
        <translation>脉位：{depth}。</translation>
    </message>
    <message>
        <source>Not read. {why}</source>
        <translation>未能读取。{why}</translation>
    </message>
    <message>
        <source>Lognormal flow</source>
        <translation>对数正态血流</translation>
    </message>
    <message>
        <source>Triangular flow</source>
        <translation>三角形血流</translation>
    </message>
    <message>
        <source>Measured flow</source>
        <translation>实测血流</translation>
    </message>
    <message>
        <source>{site}: {measure}</source>
        <translation>{site}：{measure}</translation>
    </message>
    <message>
        <source>Carotid to notch</source>
        <translation>颈动脉至切迹</translation>
    </message>
    <message>
        <source>Give both cuff pressures, or neither.</source>
        <translation>收缩压和舒张压须都填或都不填。</translation>
    </message>
    <message>
        <source>Systolic pressure must be at least 10 mmHg above diastolic.</source>
        <translation>收缩压必须比舒张压至少高 10 mmHg。</translation>
    </message>
    <message>
        <source>Type the birth date year first, like 1961-04-23.</source>
        <translation>请按年-月-日输入出生日期，如 1961-04-23。</translation>
    </message>
    <message>
        <source>{text} is in the future or too long ago.</source>
        <translation>{text} 晚于今天或过于久远。</translation>
    </message>
    <message>
        <source>{name}: {value:g} is not between {least:g} and {most:g} {unit}.</source>
        <translation>{name}：{value:g} 不在 {least:g} 至 {most:g} {unit} 之间。</translation>
    </message>
    <message>
        <source>There is no such day as {text}.</source>
        <translation>{text} 这个日期不存在。</translation>
    </message>
    <message>
        <source>Input range</source>
        <translation>输入量程</translation>
    </message>
    <message>
        <source>Digilent Analog Discovery</source>
        <translation>Digilent Analog Discovery 示波器</translation>
    </message>
    <message>
        <source>Serial number, if there are several</source>
        <translation>序列号（有多台时填写）</translation>
    </message>
    <message>
        <source>Analog Discovery devices</source>
        <translation>Analog Discovery 设备</translation>
    </message>
    <message>
        <source>No Analog Discovery was found. Plug it in, and look again.</source>
        <translation>未找到 Analog Discovery。请插入后重新查找。</translation>
    </message>
    <message>
        <source>{name} must be a number from {low:g} to {high:g}.</source>
        <translation>{name}必须是 {low:g} 到 {high:g} 之间的数。</translation>
    </message>
    <message>
        <source>{name} must be one of: {names}.</source>
        <translation>{name}必须是以下之一：{names}。</translation>
    </message>
    <message>
        <source>Terminal mode</source>
        <translation>接线方式</translation>
    </message>
    <message>
        <source>Device name</source>
        <translation>设备名称</translation>
    </message>
    <message>
        <source>An input&apos;s high-pass corner must lie between 0 and {most:g} Hz.</source>
        <translation>输入的高通截止频率必须在 0 到 {most:g} Hz 之间。</translation>
    </message>
    <message>
        <source>A finger&apos;s sensor must feel a steady force, so it cannot have a high-pass.</source>
        <translation>机械指的传感器必须能测量恒定的力，因此不能带高通滤波。</translation>
    </message>
    <message>
        <source>Only a sensor for a pulse site can be optical.</source>
        <translation>只有用于脉搏部位的传感器才能是光学传感器。</translation>
    </message>
    <message>
        <source>The device has channels 0 to {last}, not {channel}.</source>
        <translation>该设备只有通道 0 到 {last}，没有通道 {channel}。</translation>
    </message>
    <message>
        <source>Port or address</source>
        <translation>端口或地址</translation>
    </message>
    <message>
        <source>Pulsedesk itself was paused for {seconds:.1f} s: the computer slept or was too busy. Close other programs, and keep the computer awake.</source>
        <translation>Pulsedesk 自身暂停了 {seconds:.1f} 秒：计算机进入了睡眠或过于繁忙。请关闭其他程序，并让计算机保持唤醒。</translation>
    </message>
    <message>
        <source>{pause} The device gave up meanwhile, so connect again. What was recorded is kept.</source>
        <translation>{pause}设备在此期间已停止，请重新连接。已记录的内容均已保留。</translation>
    </message>
    <message>
        <source>Fewer than {count} clear steps were seen. Make them larger, about one every 2 s.</source>
        <translation>清晰的阶跃少于 {count} 个。请加大阶跃，约每 2 s 一次。</translation>
    </message>
    <message>
        <source>The high-pass corner is {found:.1f} Hz, over our limit of {limit:g} Hz, so the input shows the pulse&apos;s slope. A piezo sensor needs a charge amplifier.</source>
        <translation>高通截止频率为 {found:.1f} Hz，超过本软件 {limit:g} Hz 的限值，该输入显示的是脉搏的斜率。压电传感器需要电荷放大器。</translation>
    </message>
    <message>
        <source>Between the steps the signal strays {found:.1f} % from a simple decay, over our limit of {limit:g} %. Hold each step still. If you did, the input rings, hums or has more than one high-pass filter.</source>
        <translation>阶跃之间的信号偏离单一衰减曲线 {found:.1f} %，超过本软件 {limit:g} % 的限值。请在每次阶跃后保持不动。若已如此，则该输入存在振铃、工频干扰或不止一级高通滤波。</translation>
    </message>
    <message>
        <source>The bandwidth is {found:.0f} Hz, under our limit of {limit:g} Hz. Make the steps sharper. If they are sharp, widen the input&apos;s low-pass filter or raise the sample rate.</source>
        <translation>带宽为 {found:.0f} Hz，低于本软件 {limit:g} Hz 的限值。请使阶跃更陡。若已足够陡，请放宽该输入的低通滤波或提高采样率。</translation>
    </message>
    <message>
        <source>{found:.1f} % of the steps shows on another input ({input}), over our limit of {limit:g} %. Keep the sensors apart, and buffer each with an amplifier.</source>
        <translation>阶跃的 {found:.1f} % 出现在另一输入（{input}）上，超过本软件 {limit:g} % 的限值。请将传感器分开，并为每个传感器加缓冲放大器。</translation>
    </message>
    <message>
        <source>{input}: it failed its response test, so times and shapes measured with it may be wrong.</source>
        <translation>{input}：响应测试未通过，用它测得的时间和波形可能有误。</translation>
    </message>
    <message>
        <source>The two inputs do not show the same signal: their correlation is {found:.2f}, under our limit of {limit:g}. Put one strong signal on both, the same way up.</source>
        <translation>两个输入的信号不相同：相关系数为 {found:.2f}，低于本软件 {limit:g} 的限值。请给两者加同一个强信号，且极性一致。</translation>
    </message>
    <message>
        <source>The weights must run from 0 to 400 g. The heaviest may be from {least:g} to {most:g} g.</source>
        <translation>砝码必须覆盖 0 到 400 g。最重的载荷可在 {least:g} 到 {most:g} g 之间。</translation>
    </message>
    <message>
        <source>Corner taken as {corner:g} Hz</source>
        <translation>截止频率按 {corner:g} Hz 计</translation>
    </message>
    <message>
        <source>Load it to {most:g} g, then take off all but {weight:g} g.</source>
        <translation>先加载到 {most:g} g，再取下砝码，只留 {weight:g} g。</translation>
    </message>
    <message>
        <source>Response</source>
        <translation>响应测试</translation>
    </message>
    <message>
        <source>Weights were rested on the sensor from 0 to about 400 g and down again, and a least-squares line was fitted. Non-linearity is the furthest that the mean of up and down strays from the line. Hysteresis is the largest difference between up and down.</source>
        <translation>在传感器上从 0 加载到约 400 g 再卸载，并用最小二乘法拟合直线。非线性为加载与卸载的均值偏离直线的最大值。迟滞为加载与卸载之间的最大差值。</translation>
    </message>
    <message>
        <source>Steps were put on one input while the others were idle. The high-pass corner is that of the first-order decay that fits best between the steps, and the misfit is what it leaves over. The bandwidth is 0.35 divided by the rise time from 10 to 90 %. Crosstalk is the largest share of the steps that shows on another input.</source>
        <translation>向一个输入施加阶跃，其余输入空置。高通截止频率取自阶跃之间拟合最好的一阶衰减，拟合残差为其未能解释的部分。带宽为 0.35 除以 10 % 至 90 % 的上升时间。串扰为阶跃出现在其他输入上的最大比例。</translation>
    </message>
    <message>
        <source>A corner of 0 Hz means that a steady signal holds. The bandwidth found cannot exceed 0.44 of the sample rate.</source>
        <translation>截止频率为 0 Hz 表示恒定信号不衰减。测得的带宽不会超过采样率的 0.44 倍。</translation>
    </message>
    <message>
        <source>High-pass corner</source>
        <translation>高通截止频率</translation>
    </message>
    <message>
        <source>Misfit</source>
        <translation>拟合残差</translation>
    </message>
    <message>
        <source>Bandwidth</source>
        <translation>带宽</translation>
    </message>
    <message>
        <source>Correlation</source>
        <translation>相关系数</translation>
    </message>
    <message>
        <source>Crosstalk</source>
        <translation>串扰</translation>
    </message>
    <message>
        <source>This zip holds no recording that Pulsedesk reads.</source>
        <translation>此 zip 中没有 Pulsedesk 能读取的记录。</translation>
    </message>
    <message>
        <source>Time jumps by {seconds:,.0f} s before record {number}. Pauses that long are cut short, so the times after them are earlier than in the file.</source>
        <translation>时间在第 {number} 个数据记录之前跳变了 {seconds:,.0f} 秒。这样长的停顿已被缩短，因此其后的时间早于文件中的时间。</translation>
    </message>
    <message>
        <source>The file holds more than {limit:,} variables. Split it into parts.</source>
        <translation>文件包含的变量超过 {limit:,} 个。请将其拆分。</translation>
    </message>
    <message>
        <source>This MATLAB file holds no array of samples. Tables and other objects cannot be read: save their columns as plain arrays.</source>
        <translation>此 MATLAB 文件中没有采样数组。无法读取表格等对象：请将其各列保存为普通数组。</translation>
    </message>
    <message>
        <source>This file holds Python objects, which are not loaded because that can run code. Save plain arrays of numbers.</source>
        <translation>此文件包含 Python 对象，加载它们可能会运行代码，因此不予加载。请保存为普通的数值数组。</translation>
    </message>
    <message>
        <source>This zip has a password, an unusual compression or over {limit:,} files. Unpack it, and open what it holds.</source>
        <translation>此 zip 设有密码、使用了少见的压缩方式，或包含超过 {limit:,} 个文件。请先解压，再打开其中的文件。</translation>
    </message>
    <message>
        <source>The blocks are: {names}.</source>
        <translation>各数据块为：{names}。</translation>
    </message>
    <message>
        <source>{kind} files need the formats extra. In Pulsedesk&apos;s environment: pip install {package}</source>
        <translation>{kind} 文件需要 formats 扩展。请在 Pulsedesk 的环境中运行：pip install {package}</translation>
    </message>
    <message>
        <source>There is no block {wanted}. The blocks run from 1 to {count}.</source>
        <translation>没有第 {wanted} 个数据块。数据块编号为 1 至 {count}。</translation>
    </message>
    <message>
        <source>Choose another with --block.</source>
        <translation>可用 --block 选择其他数据块。</translation>
    </message>
    <message>
        <source>The file unpacks to more than {limit:,} MB, which is the limit for its size. Unpack it, or save it without compression.</source>
        <translation>文件解压后超过 {limit:,} MB，这是该大小文件的上限。请先解压，或以不压缩的方式保存。</translation>
    </message>
    <message>
        <source>The file holds {count} separate blocks. Only number {number} was read.</source>
        <translation>文件包含 {count} 个独立的数据块。只读取了第 {number} 个。</translation>
    </message>
    <message>
        <source>This is a list of beat intervals, not a waveform. The pulse is in BVP.csv.</source>
        <translation>这是心搏间期的列表，不是波形。脉搏波在 BVP.csv 中。</translation>
    </message>
    <message>
        <source>This file holds one value for each beat, not a waveform. Open the export of fiAP or reBAP.</source>
        <translation>此文件每次心搏只有一个值，不是波形。请打开 fiAP 或 reBAP 的导出文件。</translation>
    </message>
    <message>
        <source>This OpenSignals file&apos;s header is damaged. Set the first data row and the rate.</source>
        <translation>此 OpenSignals 文件的文件头已损坏。请设置首个数据行和采样率。</translation>
    </message>
    <message>
        <source>Lines that hold no sample were skipped: {count}.</source>
        <translation>已跳过不含采样的行：{count} 行。</translation>
    </message>
    <message>
        <source>The signals have different numbers of rows, and no time column places them. Export the table with its times.</source>
        <translation>各信号的行数不同，且没有时间列可用于对齐。请连同时间一起导出该表。</translation>
    </message>
    <message>
        <source>Time jumps by {seconds:,.0f} s before data row {row}. Pauses that long ({count}) are cut to {kept:g} s, so the times after them are earlier than in the file.</source>
        <translation>时间在第 {row} 个数据行之前跳变了 {seconds:,.0f} 秒。这样长的停顿（{count} 处）已缩短为 {kept:g} 秒，因此其后的时间早于文件中的时间。</translation>
    </message>
    <message>
        <source>Give it with --rate.</source>
        <translation>请用 --rate 指定。</translation>
    </message>
    <message>
        <source>The file has no time column and states no sample rate.</source>
        <translation>文件没有时间列，也未注明采样率。</translation>
    </message>
    <message>
        <source>The times in column {number} do not advance at one steady rate.</source>
        <translation>第 {number} 列的时间没有以稳定的速率递增。</translation>
    </message>
    <message>
        <source>If the rows are in order and evenly sampled, give --rate {rate} and --channel {number}=ignore.</source>
        <translation>如果各行顺序正确且等间隔采样，请指定 --rate {rate} 和 --channel {number}=ignore。</translation>
    </message>
    <message>
        <source>The time unit must be s, ms, us, ns or min, not {unit}.</source>
        <translation>时间单位必须是 s、ms、us、ns 或 min，而不是 {unit}。</translation>
    </message>
    <message>
        <source>The file gives its sample rate as {stated:g} Hz, not {given:g} Hz.</source>
        <translation>文件注明的采样率为 {stated:g} Hz，而不是 {given:g} Hz。</translation>
    </message>
    <message>
        <source>The time column holds text such as “{example}”, so the sample rate is needed. Or save the times as plain numbers or as hh:mm:ss.fff.</source>
        <translation>时间列包含“{example}”之类的文本，因此需要提供采样率。也可将时间保存为纯数字或 hh:mm:ss.fff。</translation>
    </message>
    <message>
        <source>{reason} On average they give {rate:g} Hz.</source>
        <translation>{reason}其平均速率为 {rate:g} Hz。</translation>
    </message>
    <message>
        <source>The times in column {number} rise by {step:g} and have no unit. That is {in_s:.4g} Hz if they are seconds, and {in_ms:.4g} Hz if milliseconds.</source>
        <translation>第 {number} 列的时间每行增加 {step:g}，且没有单位。若单位为秒，则为 {in_s:.4g} Hz；若为毫秒，则为 {in_ms:.4g} Hz。</translation>
    </message>
    <message>
        <source>Give --time-unit (s, ms or us), or the sample rate with --rate.</source>
        <translation>请指定 --time-unit（s、ms 或 us），或用 --rate 指定采样率。</translation>
    </message>
    <message>
        <source>If it is not, give --time-unit.</source>
        <translation>如果不是，请指定 --time-unit。</translation>
    </message>
    <message>
        <source>The time column gives {measured:g} Hz, not {given:g} Hz.</source>
        <translation>时间列给出的采样率为 {measured:g} Hz，而不是 {given:g} Hz。</translation>
    </message>
    <message>
        <source>Leave --rate out or, if the times are wrong, add --channel {number}=ignore.</source>
        <translation>请去掉 --rate；如果时间有误，请加上 --channel {number}=ignore。</translation>
    </message>
    <message>
        <source>The file names no time column and states no sample rate. If column {number} is time, the rate is {rate:g} Hz.</source>
        <translation>文件没有标明时间列，也未注明采样率。如果第 {number} 列是时间，则采样率为 {rate:g} Hz。</translation>
    </message>
    <message>
        <source>Give --channel {number}=time, or --rate {rate:g}.</source>
        <translation>请指定 --channel {number}=time 或 --rate {rate:g}。</translation>
    </message>
    <message>
        <source>Column {number} was read as time in {unit}, the only unit that suits a pulse recording.</source>
        <translation>第 {number} 列按以 {unit} 为单位的时间读取，只有这一单位适合脉搏记录。</translation>
    </message>
    <message>
        <source>Leave --rate out.</source>
        <translation>请去掉 --rate。</translation>
    </message>
    <message>
        <source>Channels without samples are ignored: {names}.</source>
        <translation>已忽略没有采样的通道：{names}。</translation>
    </message>
    <message>
        <source>Further colours or versions of one sensor&apos;s signal are not analysed: {names}.</source>
        <translation>同一传感器信号的其他颜色或版本不予分析：{names}。</translation>
    </message>
    <message>
        <source>{column} does not name exactly one column of numbers. The columns are: {columns}.</source>
        <translation>{column} 未能唯一指定一个数值列。各列为：{columns}。</translation>
    </message>
    <message>
        <source>To name its site, give --channel {number}=ROLE.</source>
        <translation>如需指明部位，请指定 --channel {number}=ROLE。</translation>
    </message>
    <message>
        <source>The only signal does not say what it is, and was taken as a pulse (ppg).</source>
        <translation>唯一的信号未注明类型，已按脉搏波（ppg）处理。</translation>
    </message>
    <message>
        <source>To use one, give --channel COLUMN=ROLE.</source>
        <translation>如需使用，请指定 --channel COLUMN=ROLE。</translation>
    </message>
    <message>
        <source>Columns with no known role are not analysed: {names}.</source>
        <translation>用途未知的列不予分析：{names}。</translation>
    </message>
    <message>
        <source>The samples are unevenly spaced, {shortest:.3g} to {longest:.3g} ms apart. They were resampled to {rate:g} Hz by their time stamps.</source>
        <translation>采样间隔不均匀，为 {shortest:.3g} 至 {longest:.3g} ms。已按时间戳重采样为 {rate:g} Hz。</translation>
    </message>
    <message>
        <source>The first rows are from long before the rest, and are left out: {count}.</source>
        <translation>开头几行远早于其余各行，已略去：{count} 行。</translation>
    </message>
    <message>
        <source>If names look wrong, give --encoding.</source>
        <translation>如果名称显示有误，请指定 --encoding。</translation>
    </message>
    <message>
        <source>The text is not UTF-8 and was read as {encoding}.</source>
        <translation>文本不是 UTF-8，已按 {encoding} 读取。</translation>
    </message>
    <message>
        <source>This is not a kind of file that Pulsedesk reads. It reads CSV and other text, xlsx, TDMS, EDF, BDF, WFDB, MATLAB, NumPy, BIOPAC .acq, and a zip of these.</source>
        <translation>Pulsedesk 无法读取此类文件。可读取 CSV 等文本、xlsx、TDMS、EDF、BDF、WFDB、MATLAB、NumPy、BIOPAC .acq，以及包含这些文件的 zip。</translation>
    </message>
    <message>
        <source>Give --encoding another name, such as utf-8, gbk or cp1252.</source>
        <translation>请为 --encoding 指定其他名称，例如 utf-8、gbk 或 cp1252。</translation>
    </message>
    <message>
        <source>The file cannot be read as {encoding}.</source>
        <translation>无法按 {encoding} 读取该文件。</translation>
    </message>
    <message>
        <source>Rows count from 1, and the first data row comes after the header row.</source>
        <translation>行号从 1 开始，且首个数据行必须在标题行之后。</translation>
    </message>
    <message>
        <source>Row {row} is empty, so it holds no names.</source>
        <translation>第 {row} 行为空，没有列名。</translation>
    </message>
    <message>
        <source>If that is one number, give --decimal comma.</source>
        <translation>如果那是一个数，请指定 --decimal comma。</translation>
    </message>
    <message>
        <source>Lines such as {line} were read as two columns.</source>
        <translation>{line} 之类的行已按两列读取。</translation>
    </message>
    <message>
        <source>If all channels follow column {first}, give --channel {second}=ignore.</source>
        <translation>如果所有通道都以第 {first} 列为准，请指定 --channel {second}=ignore。</translation>
    </message>
    <message>
        <source>The times in columns {first} and {second} advance at different rates.</source>
        <translation>第 {first} 列与第 {second} 列的时间递增速率不同。</translation>
    </message>
    <message>
        <source>{names} looks like a list of heart rates, not a waveform. Pulsedesk needs the pulse wave itself, at 25 samples a second or more.</source>
        <translation>{names} 看起来是心率列表，不是波形。Pulsedesk 需要脉搏波本身，每秒至少 25 个采样。</translation>
    </message>
    <message>
        <source>The decimal mark must be point or comma, not {value}.</source>
        <translation>小数点必须是 point 或 comma，而不是 {value}。</translation>
    </message>
    <message>
        <source>Name the decimal mark with --decimal point or --decimal comma.</source>
        <translation>请用 --decimal point 或 --decimal comma 指明小数点。</translation>
    </message>
    <message>
        <source>{value} may be a fraction or a whole number with its thousands grouped.</source>
        <translation>{value} 可能是小数，也可能是带千位分隔符的整数。</translation>
    </message>
    <message>
        <source>Or give --overwrite.</source>
        <translation>或使用 --overwrite。</translation>
    </message>
    <message>
        <source>The reason is left out of this export.</source>
        <translation>此导出中已略去原因。</translation>
    </message>
    <message>
        <source>The time in row {row} jumps far beyond the recording.</source>
        <translation>第 {row} 行的时间远远超出了记录范围。</translation>
    </message>
    <message>
        <source>In a de-identified export, an age of 90 stands for 90 or more.</source>
        <translation>在去标识化的导出中，年龄 90 表示 90 岁或以上。</translation>
    </message>
    <message>
        <source>{path} is open in another program, or is protected. Close it there and try again.</source>
        <translation>{path} 正被其他程序打开，或受到保护。请先在该程序中关闭，然后重试。</translation>
    </message>
    <message>
        <source>The {finger} finger moved, but its force reading did not follow. Have a technician check its sensor.</source>
        <translation>{finger}部机械指已移动，但力读数没有随之变化。请技术人员检查其传感器。</translation>
    </message>
    <message>
        <source>The rig&apos;s release button was pressed. If nobody pressed it, check its wire.</source>
        <translation>装置上的松开按钮被按下。如果无人按下，请检查其接线。</translation>
    </message>
    <message>
        <source>The force readings have fallen {backlog:.0f} ms behind, too far for safe pressing. Close other programs, and connect again.</source>
        <translation>力读数已滞后 {backlog:.0f} ms，无法安全加压。请关闭其他程序，并重新连接。</translation>
    </message>
    <message>
        <source>The time for holding is over. Let the wrist rest.</source>
        <translation>保持时间已到。请让手腕休息。</translation>
    </message>
    <message>
        <source>The {finger} sensor shows a force {latency:.0f} ms late, and safe pressing allows {budget:.0f} ms. Have a technician remove the filter or buffer that delays it.</source>
        <translation>{finger}部传感器的力读数滞后 {latency:.0f} ms，而安全加压只允许 {budget:.0f} ms。请技术人员去除造成延迟的滤波或缓冲。</translation>
    </message>
    <message>
        <source>Choose a force from {least:.0f} to {most:.0f} gf, not {value}.</source>
        <translation>请选择 {least:.0f} 至 {most:.0f} gf 之间的压力，不能是 {value}。</translation>
    </message>
    <message>
        <source>Holding the chosen force</source>
        <translation>正在保持所选压力</translation>
    </message>
    <message>
        <source>Two pressure sensors, Arduino with Pulsedesk&apos;s sketch</source>
        <translation>双压力传感器，运行 Pulsedesk 程序的 Arduino</translation>
    </message>
    <message>
        <source>ECG and finger PPG, Analog Discovery</source>
        <translation>心电和指端 PPG，Analog Discovery</translation>
    </message>
    <message>
        <source>Three fingers with ECG and PPG, NI USB-6210 and STM32 press</source>
        <translation>三指加心电和 PPG，NI USB-6210 和 STM32 加压装置</translation>
    </message>
    <message>
        <source>A simulated rig has no driver of its own. Open it with open_rig.</source>
        <translation>仿真装置没有自己的驱动。请用 open_rig 打开。</translation>
    </message>
    <message>
        <source>The Analog Discovery is in use. Close the other program, such as WaveForms or a second Pulsedesk.</source>
        <translation>Analog Discovery 正被占用。请关闭其他程序，例如 WaveForms 或另一个 Pulsedesk。</translation>
    </message>
    <message>
        <source>The Analog Discovery was not found. Plug it in, or correct its serial number in the rig profile; pulsedesk doctor lists the numbers.</source>
        <translation>未找到该 Analog Discovery。请插入设备，或在装置配置中更正序列号；pulsedesk doctor 会列出序列号。</translation>
    </message>
    <message>
        <source>More than one Analog Discovery is connected. Give one of these serial numbers in the rig profile: {numbers}.</source>
        <translation>连接了多台 Analog Discovery。请在装置配置中填写以下序列号之一：{numbers}。</translation>
    </message>
    <message>
        <source>An Analog Discovery needs a current WaveForms, and dwfpy: pip install dwfpy. ({cause})</source>
        <translation>Analog Discovery 需要较新的 WaveForms 以及 dwfpy：pip install dwfpy。（{cause}）</translation>
    </message>
    <message>
        <source>Digilent&apos;s WaveForms runtime is not installed. Install it from digilent.com, and start Pulsedesk again.</source>
        <translation>未安装 Digilent WaveForms 运行库。请从 digilent.com 安装，然后重新启动 Pulsedesk。</translation>
    </message>
    <message>
        <source>The Analog Discovery cannot be opened: {cause}</source>
        <translation>无法打开 Analog Discovery：{cause}</translation>
    </message>
    <message>
        <source>The Analog Discovery was disconnected, or has failed ({cause}). Check its USB cable and connect again. What was recorded is kept.</source>
        <translation>Analog Discovery 已断开或发生故障（{cause}）。请检查 USB 线缆后重新连接。已记录的数据会保留。</translation>
    </message>
    <message>
        <source>The baud rate of {baud} is too low for {rate:g} samples a second, which need about {needed:.0f}. Raise the baud rate in the firmware and in the rig profile.</source>
        <translation>波特率 {baud} 过低：每秒 {rate:g} 个采样约需 {needed:.0f}。请在固件和装置配置中提高波特率。</translation>
    </message>
    <message>
        <source>The baud rate of {baud} is too low: the line is full at about {found:.0f} samples a second, so the front end cannot keep time. Raise the baud rate in the firmware and in the rig profile. Changing the sample rate in the profile does not mend this.</source>
        <translation>波特率 {baud} 过低：每秒约 {found:.0f} 个采样时线路已满，前端无法保持时序。请在固件和装置配置中提高波特率。修改配置中的采样率不能解决此问题。</translation>
    </message>
    <message>
        <source>The memory in {device} overflowed, because USB did not fetch its samples in time. Plug it straight into the computer with no hub, or lower the sample rate. What was recorded is kept.</source>
        <translation>USB 未能及时取走采样，{device} 的板载内存已溢出。请不经集线器直接连接电脑，或降低采样率。已记录的数据会保留。</translation>
    </message>
    <message>
        <source>A USB transfer from {device} failed. Try another cable or socket, with no hub and away from motors, and turn off USB power saving. What was recorded is kept.</source>
        <translation>{device} 的 USB 传输失败。请更换线缆或接口，不要使用集线器，远离电机，并关闭 USB 节能。已记录的数据会保留。</translation>
    </message>
    <message>
        <source>The device on {address} is not working. Unplug it and plug it in again. If that does not help, try another cable or reinstall its USB driver. ({cause})</source>
        <translation>{address} 上的设备无法工作。请拔下后重新插入。若仍无效，请更换线缆或重新安装其 USB 驱动程序。（{cause}）</translation>
    </message>
    <message>
        <source>The pulse is so slow that weak beats may be missed. Check the rate against an ECG.</source>
        <translation>脉率很慢，可能漏掉了微弱的搏动。请用心电图核对心率。</translation>
    </message>
    <message>
        <source>The sensor rings after each beat, so the pulse&apos;s shape cannot be measured.</source>
        <translation>传感器在每次搏动后产生振铃，因此无法测量脉搏波形。</translation>
    </message>
    <message>
        <source>The pulse&apos;s shape needs at least {rate:.0f} samples a second.</source>
        <translation>测量脉搏波形每秒至少需要 {rate:.0f} 个采样点。</translation>
    </message>
    <message>
        <source>The pulse spans only a few steps of the converter. Raise the gain.</source>
        <translation>脉搏仅跨越模数转换器的少数几个量化级。请提高增益。</translation>
    </message>
    <message>
        <source>This looks like an ECG, not a pulse. Check the channel roles. A sensor that follows the pulse&apos;s slope can look like this too.</source>
        <translation>这看起来是心电图而不是脉搏。请检查通道用途。输出脉搏斜率（微分）的传感器也可能呈现这种波形。</translation>
    </message>
    <message>
        <source>The sensors are unlike: one follows the pulse&apos;s slope, or has a strong high-pass. That shifts the transit time. Use two sensors of one kind.</source>
        <translation>两个传感器特性不一致：其中一个输出脉搏的斜率，或带有较强的高通滤波。这会使传导时间产生偏差。请使用两个同类传感器。</translation>
    </message>
    <message>
        <source>There is crosstalk: the proximal pulse shows in the distal channel. That shifts the transit time. Check the wiring, and run the response test.</source>
        <translation>存在串扰：近端脉搏出现在远端通道中。这会使传导时间产生偏差。请检查接线，并运行响应测试。</translation>
    </message>
    <message>
        <source>The channels are unlike: one has a low-pass filter that the other lacks. That shifts the transit time. Give both the same filter.</source>
        <translation>两个通道特性不一致：其中一个带有另一个所没有的低通滤波器。这会使传导时间产生偏差。请为两个通道使用相同的滤波器。</translation>
    </message>
    <message>
        <source>The pulse swings below its foot, as it does from an AC-coupled or piezo sensor, so its shape is distorted. State or check the sensor&apos;s high-pass corner.</source>
        <translation>脉搏波下冲到起点以下，这是交流耦合或压电传感器的表现，波形已失真。请填写或核对传感器的高通截止频率。</translation>
    </message>
    <message>
        <source>The signal is centred on zero or mid-scale, as it is from an AC-coupled sensor, so its shape may be distorted. State the sensor&apos;s high-pass corner.</source>
        <translation>信号以零点或量程中点为中心，这是交流耦合传感器的表现，波形可能失真。请填写传感器的高通截止频率。</translation>
    </message>
    <message>
        <source>The rise time is ambiguous: two systolic crests are level, {apart:.0f} ms apart.</source>
        <translation>上升时间不明确：两个收缩期波峰等高，相隔 {apart:.0f} ms。</translation>
    </message>
    <message>
        <source>The rise time is ambiguous: the top moves from beat to beat.</source>
        <translation>上升时间不明确：波峰位置逐搏变动。</translation>
    </message>
    <message>
        <source>poor</source>
        <translation>差</translation>
    </message>
    <message>
        <source>excellent</source>
        <translation>优</translation>
    </message>
    <message>
        <source>acceptable</source>
        <translation>可接受</translation>
    </message>
    <message>
        <source>The force rose by only {stiffness:.0f} gf per millimetre. The sensor may read too low: check it with a weight.</source>
        <translation>每下压 1 mm 压力只增加 {stiffness:.0f} gf。传感器读数可能偏低：请用砝码检查。</translation>
    </message>
    <message>
        <source>The force jumped by {jump:.0f} gf between two steps. The wrist moved, or the sensor was disturbed. Press again.</source>
        <translation>相邻两级之间压力突变 {jump:.0f} gf。可能是手腕移动，或传感器受到干扰。请重新加压。</translation>
    </message>
    <message>
        <source>The force rose by only {share:.0f} % as much per millimetre as under the other fingers. The sensor may read too low: check it with a weight.</source>
        <translation>每下压 1 mm 的压力增量只有其他机械指的 {share:.0f} %。传感器读数可能偏低：请用砝码检查。</translation>
    </message>
    <message>
        <source>The sensor&apos;s zero moved by {shift:+.0f} gf during the press, so its forces may be out by as much. Make sure that nothing touches it, and have a technician check it.</source>
        <translation>加压期间传感器的零点偏移了 {shift:+.0f} gf，各压力值可能有同样大的误差。请确认没有东西碰到它，并请技术人员检查。</translation>
    </message>
    <message>
        <source>A high-pass corner of {corner} Hz is not possible. Check it.</source>
        <translation>高通截止频率不可能为 {corner} Hz。请核对。</translation>
    </message>
    <message>
        <source>mean ± 2 SD of {people}</source>
        <translation>{people}的均值 ± 2 SD</translation>
    </message>
    <message>
        <source>healthy men aged {ages}</source>
        <translation>健康男性（{ages}）</translation>
    </message>
    <message>
        <source>Above the consensus threshold of {limit:g} m/s.</source>
        <translation>高于专家共识阈值 {limit:g} m/s。</translation>
    </message>
    <message>
        <source>Not above the consensus threshold of {limit:g} m/s.</source>
        <translation>未超过专家共识阈值 {limit:g} m/s。</translation>
    </message>
    <message>
        <source>Above the 90th centile of healthy Europeans aged {ages}, {limit:.1f} m/s.</source>
        <translation>高于健康欧洲人（{ages}）的第 90 百分位 {limit:.1f} m/s。</translation>
    </message>
    <message>
        <source>Not above the 90th centile of healthy Europeans aged {ages}, {limit:.1f} m/s.</source>
        <translation>未超过健康欧洲人（{ages}）的第 90 百分位 {limit:.1f} m/s。</translation>
    </message>
    <message>
        <source>under {age}</source>
        <translation>{age} 岁以下</translation>
    </message>
    <message>
        <source>healthy women aged {ages}</source>
        <translation>健康女性（{ages}）</translation>
    </message>
    <message>
        <source>10th to 90th centile of {people}</source>
        <translation>{people}的第 10 至 90 百分位</translation>
    </message>
    <message>
        <source>The model reads the pulse&apos;s size, so it holds only on the rig of its training.</source>
        <translation>该模型用到脉搏幅度，因此只适用于训练时所用的装置。</translation>
    </message>
    <message>
        <source>The published model needs an ECG with each pulse.</source>
        <translation>论文模型要求每段脉搏都有心电。</translation>
    </message>
    <message>
        <source>The published model reads the pulse&apos;s size, so it takes recordings from one rig, and these are from {count}.</source>
        <translation>论文模型用到脉搏幅度，只能使用同一台装置的记录，而这些记录来自 {count} 台。</translation>
    </message>
    <message>
        <source>The central pulse shows no early systolic shoulder.</source>
        <translation>中心动脉脉搏波未见收缩早期肩部。</translation>
    </message>
    <message>
        <source>This brachial pulse has a low notch, so it is probably more amplified than usual, and the central systolic pressure may be up to 8 mmHg too high.</source>
        <translation>此肱动脉脉搏波的降中峡较低，压力放大可能大于一般水平，中心收缩压可能偏高，最多约 8 mmHg。</translation>
    </message>
    <message>
        <source>Central pressures need a cuff reading.</source>
        <translation>中心动脉压需要袖带血压。</translation>
    </message>
    <message>
        <source>A brachial pulse does not show the aorta&apos;s early systolic shoulder. Record at the wrist or the neck for the augmentation.</source>
        <translation>肱动脉脉搏波不能显示主动脉的收缩早期肩部。如需增强指数，请在腕部或颈部记录。</translation>
    </message>
    <message>
        <source>This pulse is too narrow to be scaled by the cuff&apos;s mean pressure. The central systolic pressure is held at the cuff&apos;s, and is probably lower.</source>
        <translation>此脉搏波过窄，无法按袖带平均压标定。中心收缩压已限定为袖带收缩压，实际值可能更低。</translation>
    </message>
    <message>
        <source>The early systolic shoulder is faint, so the augmentation is uncertain.</source>
        <translation>收缩早期肩部不明显，增强指数不确定。</translation>
    </message>
    <message>
        <source>The central systolic pressure is {excess:.0f} mmHg above the cuff&apos;s, which is unusual. Check the cuff reading and the sensor.</source>
        <translation>中心收缩压比袖带收缩压高 {excess:.0f} mmHg，这不常见。请核对袖带读数和传感器。</translation>
    </message>
    <message>
        <source>{group}: {typical:.1f} ({low:.1f} to {high:.1f}) m/s.</source>
        <translation>{group}：{typical:.1f}（{low:.1f} 至 {high:.1f}）m/s。</translation>
    </message>
    <message>
        <source>Height gives only the brachial-ankle path. Measure this one with a tape.</source>
        <translation>身高只能用于推算肱踝路径。此路径请用皮尺测量。</translation>
    </message>
    <message>
        <source>The path from height is for adults of {shortest} to {tallest} cm.</source>
        <translation>由身高推算路径仅适用于身高 {shortest} 至 {tallest} cm 的成人。</translation>
    </message>
    <message>
        <source>The counts wrapped around their range, and were unwrapped. Check the logger&apos;s number format.</source>
        <translation>计数值超出范围后发生回绕，已还原。请检查记录器的数值格式。</translation>
    </message>
    <message>
        <source>The central pulse shows no reflection point for the flow&apos;s peak.</source>
        <translation>中心动脉脉搏波未见反射点，无法确定血流峰值位置。</translation>
    </message>
    <message>
        <source>The flows disagree: the reflection magnitude is {rm:.2f} by one and {other:.2f} by another.</source>
        <translation>不同血流波形的结果不一致：反射幅度分别为 {rm:.2f} 和 {other:.2f}。</translation>
    </message>
    <message>
        <source>A flow that peaks at the reflection point follows measured flow poorly.</source>
        <translation>峰值位于反射点的血流波形与实测血流吻合较差。</translation>
    </message>
    <message>
        <source>Second derivative</source>
        <translation>二阶导数</translation>
    </message>
    <message>
        <source>Flows</source>
        <translation>血流波形</translation>
    </message>
    <message>
        <source>Reflection point</source>
        <translation>反射点</translation>
    </message>
    <message>
        <source>How sharply the central pulse bends. The reflection point is a maximum of it. From an arm&apos;s pulse, the end of ejection is timed before the transfer function.</source>
        <translation>中心动脉波的弯曲程度，反射点是它的一个极大值。若来源为手臂脉搏，射血结束时刻在传递函数之前测定。</translation>
    </message>
    <message>
        <source>Heights per s²</source>
        <translation>波高/s²</translation>
    </message>
    <message>
        <source>The flow, scaled to pressure by the characteristic impedance, and the two waves that it gives. Wang&apos;s flows peak at the reflection point.</source>
        <translation>按特征阻抗换算为压力的血流，以及由它分解出的两个波。王氏血流波形的峰值位于反射点。</translation>
    </message>
    <message>
        <source>Healthy (90th centile)</source>
        <translation>健康人群（第 90 百分位）</translation>
    </message>
    <message>
        <source>Consensus threshold</source>
        <translation>专家共识阈值</translation>
    </message>
    <message>
        <source>Nine in ten healthy Europeans lie in the shaded area. The median is that of Europeans with a blood pressure like this patient&apos;s.</source>
        <translation>九成健康欧洲人位于阴影区内。中位数取自血压与该患者相近的欧洲人。</translation>
    </message>
    <message>
        <source>Median at this pressure</source>
        <translation>同等血压者的中位数</translation>
    </message>
    <message>
        <source>Threshold, {limit:g} {unit}</source>
        <translation>阈值 {limit:g} {unit}</translation>
    </message>
    <message>
        <source>The averaged beat near 50, 110 and 175 gf, with its height, all on one scale. The frame marks the depth of the best force.</source>
        <translation>约 50、110 和 175 gf 压力下的平均脉图及其脉幅，比例尺相同。彩框标出最佳取脉压力所在的层次。</translation>
    </message>
    <message>
        <source>Not pressed</source>
        <translation>未按到此压力</translation>
    </message>
    <message>
        <source>Light force</source>
        <translation>浮取</translation>
    </message>
    <message>
        <source>Middle force</source>
        <translation>中取</translation>
    </message>
    <message>
        <source>Heavy force</source>
        <translation>沉取</translation>
    </message>
    <message>
        <source>No clear beat</source>
        <translation>脉不清</translation>
    </message>
    <message>
        <source>Faded by {force:.0f} gf</source>
        <translation>至 {force:.0f} gf 脉已隐</translation>
    </message>
    <message>
        <source>Best at {force} gf</source>
        <translation>最佳 {force} gf</translation>
    </message>
    <message>
        <source>No best force</source>
        <translation>未测得</translation>
    </message>
    <message>
        <source>The steadiest run of beats, {start} to {end}</source>
        <translation>最平稳的一段心搏，{start} 至 {end}</translation>
    </message>
    <message>
        <source>From a height of {height:g} cm</source>
        <translation>由身高 {height:g} cm 推算</translation>
    </message>
    <message>
        <source>Regular rhythm.</source>
        <translation>节律规整。</translation>
    </message>
    <message>
        <source>Irregular rhythm.</source>
        <translation>节律不齐。</translation>
    </message>
    <message>
        <source>Do not rely on it.</source>
        <translation>请勿依赖此结果。</translation>
    </message>
    <message>
        <source>{rhythm} Early beats: {early}. Pauses: {pauses}.</source>
        <translation>{rhythm}提前搏动：{early} 次。间歇：{pauses} 次。</translation>
    </message>
    <message>
        <source>counts</source>
        <translation>计数</translation>
    </message>
    <message>
        <source>The flow is a triangle that peaks at the reflection point.</source>
        <translation>血流取峰值位于反射点的三角波。</translation>
    </message>
    <message>
        <source>The flow is a lognormal that peaks at the reflection point.</source>
        <translation>血流取峰值位于反射点的对数正态曲线。</translation>
    </message>
    <message>
        <source>The signal&apos;s quality, which no number from it can exceed; the beats that were accepted, out of those found; and the beats per minute.</source>
        <translation>信号质量（由其得出的数值，质量不会高于它）；采用的搏动数与检出的搏动数；以及每分钟搏动次数。</translation>
    </message>
    <message>
        <source>The healthy ranges need the age and the sex.</source>
        <translation>健康参考范围需要年龄和性别。</translation>
    </message>
    <message>
        <source>{mark} The {group}.</source>
        <translation>{mark} {group}。</translation>
    </message>
    <message>
        <source>Reflection magnitude, 95 % interval: {low} to {high}.</source>
        <translation>反射幅度的 95 % 区间：{low} 至 {high}。</translation>
    </message>
    <message>
        <source>Healthy</source>
        <translation>健康人群</translation>
    </message>
    <message>
        <source>One reading.</source>
        <translation>单次测量。</translation>
    </message>
    <message>
        <source>Arterial stiffness ({near} → {far})</source>
        <translation>动脉僵硬度（{near} → {far}）</translation>
    </message>
    <message>
        <source>Median of {count} readings: {readings}.</source>
        <translation>{count} 次测量的中位数：{readings}。</translation>
    </message>
    <message>
        <source>Mean of 2 readings: {readings}.</source>
        <translation>2 次测量的平均值：{readings}。</translation>
    </message>
    <message>
        <source>Earlier in the visit: {readings}.</source>
        <translation>本次就诊较早的读数：{readings}。</translation>
    </message>
    <message>
        <source>Cuff and heart rate</source>
        <translation>袖带血压与心率</translation>
    </message>
    <message>
        <source>They disagree, and no third was taken.</source>
        <translation>两次结果不一致，且未做第三次测量。</translation>
    </message>
    <message>
        <source>Path length {length} cm.</source>
        <translation>路径长度 {length} cm。</translation>
    </message>
    <message>
        <source>{examination}.</source>
        <translation>{examination}。</translation>
    </message>
    <message>
        <source>The reference ranges need the patient&apos;s age and sex.</source>
        <translation>参考范围需要患者的年龄和性别。</translation>
    </message>
    <message>
        <source>The reading was cut short. Do not rely on it.</source>
        <translation>此次测量不完整，请勿采信。</translation>
    </message>
    <message>
        <source>Cuff pressure</source>
        <translation>袖带血压</translation>
    </message>
    <message>
        <source>Depth: floating if the pulse is tallest under {floating:.0f} gf, and deep over {deep:.0f} gf, by the median of the positions. From the teaching of Chinese sphygmography; schools differ.</source>
        <translation>脉位：按各部最佳取脉压力的中位数，低于 {floating:.0f} gf 为浮，高于 {deep:.0f} gf 为沉。依据中医脉图教学资料；各家标准不一。</translation>
    </message>
    <message>
        <source>Rate: slow under {slow}, rapid over {rapid} and racing over {racing} bpm. From Chinese-medicine course texts, which vary.</source>
        <translation>至数：每分钟少于 {slow} 次为迟，多于 {rapid} 次为数，多于 {racing} 次为疾。依据中医课程资料；各书略有出入。</translation>
    </message>
    <message>
        <source>Rhythm: irregular if the intervals between beats changed abruptly while the best force was held. This is Pulsedesk&apos;s own rule, and a few seconds can miss a rare pause.</source>
        <translation>节律：保持最佳取脉压力期间，搏动间期有突然变化者为不齐。此为 Pulsedesk 自定规则；数秒的记录可能漏掉偶发的歇止。</translation>
    </message>
    <message>
        <source>Strength: the pulse&apos;s height at the best force, by the median of the positions. No published limits for weak or forceful were found.</source>
        <translation>脉力：最佳取脉压力下的脉幅，取各部的中位数。未找到已发表的虚实界值。</translation>
    </message>
    <message>
        <source>Left wrist</source>
        <translation>左手</translation>
    </message>
    <message>
        <source>Right wrist</source>
        <translation>右手</translation>
    </message>
    <message>
        <source>Wrist, side unknown</source>
        <translation>手腕（左右不详）</translation>
    </message>
    <message>
        <source>Slow pulse</source>
        <translation>迟</translation>
    </message>
    <message>
        <source>Ordinary</source>
        <translation>不迟不数</translation>
    </message>
    <message>
        <source>Rapid pulse</source>
        <translation>数</translation>
    </message>
    <message>
        <source>Racing pulse</source>
        <translation>疾</translation>
    </message>
    <message>
        <source>Wiry, slippery and rough are not named, because no published cut-offs were found.</source>
        <translation>因未找到已发表的界值，本软件不判定弦、滑、涩。</translation>
    </message>
    <message>
        <source>{wrist}: cun {cun}, guan {guan}, chi {chi}.</source>
        <translation>{wrist}：寸{cun}，关{guan}，尺{chi}。</translation>
    </message>
    <message>
        <source>Whole wrist</source>
        <translation>整体</translation>
    </message>
    <message>
        <source>Up to 20 gf is within one step. The height also depends on placement.</source>
        <translation>20 gf 以内的差异不超过一级压力。脉幅还受放置位置影响。</translation>
    </message>
    <message>
        <source>Published times and ratios are the quartiles of 551 healthy adults, and for h4 / h1 the mean ± SD (PMC8917949). They are no diagnostic limits.</source>
        <translation>时值和比值的文献值为 551 名健康成人的四分位数，h4 / h1 为均值 ± 标准差（PMC8917949），并非诊断界值。</translation>
    </message>
    <message>
        <source>Left {site}</source>
        <translation>左{site}</translation>
    </message>
    <message>
        <source>Right {site}</source>
        <translation>右{site}</translation>
    </message>
    <message>
        <source>Depth</source>
        <translation>脉位</translation>
    </message>
    <message>
        <source>Pulse rate</source>
        <translation>至数</translation>
    </message>
    <message>
        <source>Rhythm</source>
        <translation>节律</translation>
    </message>
    <message>
        <source>Strength</source>
        <translation>脉力</translation>
    </message>
    <message>
        <source>Of the positions that are used. A poor one is left out.</source>
        <translation>指所采用的各部。质量差的部位不计入。</translation>
    </message>
    <message>
        <source>Description</source>
        <translation>脉象要素</translation>
    </message>
    <message>
        <source>{site}: best force {change:+z.0f} gf, height × {ratio:.1f}</source>
        <translation>{site}：最佳取脉压力 {change:+z.0f} gf，脉幅 × {ratio:.1f}</translation>
    </message>
    <message>
        <source>No position was measured well on both wrists.</source>
        <translation>没有哪一部在左右手都测得良好。</translation>
    </message>
    <message>
        <source>The worst grade in the column.</source>
        <translation>本列中最差的质量等级。</translation>
    </message>
    <message>
        <source>Published bands are the means at ages {youngest} to {oldest} in a study of 51 people (doi 10.19651/j.cnki.emt.2108211). There the rise-time ratio rose with age (r = 0.64), but no table of it is given.</source>
        <translation>频带的文献值为一项 51 人研究中 {youngest} 至 {oldest} 岁组的均值（doi 10.19651/j.cnki.emt.2108211）。该研究中上升时间比随年龄增大（r = 0.64），但未给出数值表。</translation>
    </message>
    <message>
        <source>Irregular</source>
        <translation>不齐</translation>
    </message>
    <message>
        <source>Regular</source>
        <translation>规整</translation>
    </message>
    <message>
        <source>Shape at the best force</source>
        <translation>最佳取脉压力下的脉形</translation>
    </message>
    <message>
        <source>Body weight</source>
        <translation>体重</translation>
    </message>
    <message>
        <source>Medication</source>
        <translation>用药</translation>
    </message>
    <message>
        <source>Missing here, and to be added: patients {patients}, sessions {sessions}, other files {files}.</source>
        <translation>此处缺少、将要添加的内容：患者 {patients} 位，记录 {sessions} 条，其他文件 {files} 个。</translation>
    </message>
    <message>
        <source>{count} files are backed up in {path}. Without its password nobody can open it.</source>
        <translation>已将 {count} 个文件备份到 {path}。没有密码，任何人都无法打开。</translation>
    </message>
    <message>
        <source>Nothing in the backup is missing here.</source>
        <translation>备份中的内容此处都不缺。</translation>
    </message>
    <message>
        <source>{name}: {here} here, {saved} in the backup</source>
        <translation>{name}：此处为 {here}，备份中为 {saved}</translation>
    </message>
    <message>
        <source>Files restored: {count}.</source>
        <translation>已恢复文件：{count} 个。</translation>
    </message>
    <message>
        <source>Conflicts settled as in the backup: {count}.</source>
        <translation>采用备份版本的冲突：{count} 项。</translation>
    </message>
    <message>
        <source>Conflicts left as they are here: {count}.</source>
        <translation>保持现状的冲突：{count} 项。</translation>
    </message>
    <message>
        <source>Use only English letters, digits, spaces and punctuation in the password, so that 7-Zip can open the backup too.</source>
        <translation>密码只能使用英文字母、数字、空格和英文标点，以便 7-Zip 也能打开备份。</translation>
    </message>
    <message>
        <source>{path} needs its password.</source>
        <translation>{path} 需要密码。</translation>
    </message>
    <message>
        <source>That is not the password of {path}.</source>
        <translation>这不是 {path} 的密码。</translation>
    </message>
    <message>
        <source>Changed since the backup</source>
        <translation>备份后已修改</translation>
    </message>
    <message>
        <source>Damaged here</source>
        <translation>此处的文件已损坏</translation>
    </message>
    <message>
        <source>Moved to another patient since the backup</source>
        <translation>备份后已移至另一位患者</translation>
    </message>
    <message>
        <source>Deleted since the backup</source>
        <translation>备份后已删除</translation>
    </message>
    <message>
        <source>Erased for good since the backup</source>
        <translation>备份后已永久清除</translation>
    </message>
    <message>
        <source>{what}, which matter only if you use one: {reason}</source>
        <translation>{what}（仅在使用时才需关注）：{reason}</translation>
    </message>
    <message>
        <source>Give one study at a time, since each has its own options.</source>
        <translation>每个研究有各自的选项，请一次只给出一个研究。</translation>
    </message>
    <message>
        <source>Rhythm: {rhythm}.</source>
        <translation>节律：{rhythm}。</translation>
    </message>
    <message>
        <source>Excluded: {why}</source>
        <translation>已排除：{why}</translation>
    </message>
    <message>
        <source>{path} is not a session in a patient&apos;s folder.</source>
        <translation>{path} 不是患者文件夹中的记录。</translation>
    </message>
    <message>
        <source>{path} is not a session of the same patient.</source>
        <translation>{path} 不是同一位患者的记录。</translation>
    </message>
    <message>
        <source>Made visit.csv, ageing and pressure in {path}.</source>
        <translation>已在 {path} 中生成 visit.csv、ageing 和 pressure。</translation>
    </message>
    <message>
        <source>Choose the sites from: {sites}.</source>
        <translation>请从以下部位中选择：{sites}。</translation>
    </message>
    <message>
        <source>No steady run of beats came in two minutes.</source>
        <translation>两分钟内未获得连续稳定的心搏。</translation>
    </message>
    <message>
        <source>The two readings differ. Take a third.</source>
        <translation>两次读数不一致，请测第三次。</translation>
    </message>
    <message>
        <source>Healthy, same age and sex</source>
        <translation>同龄同性别健康人群</translation>
    </message>
    <message>
        <source>Healthy, to the 90th centile for age</source>
        <translation>同龄健康人群（至第 90 百分位）</translation>
    </message>
    <message>
        <source>Up to the consensus threshold</source>
        <translation>不超过专家共识阈值</translation>
    </message>
    <message>
        <source>left</source>
        <translation>左侧</translation>
    </message>
    <message>
        <source>right</source>
        <translation>右侧</translation>
    </message>
    <message>
        <source>{title}, {side}</source>
        <translation>{title}，{side}</translation>
    </message>
    <message>
        <source>The recording {name} is damaged, and is left out.</source>
        <translation>记录 {name} 已损坏，未纳入。</translation>
    </message>
    <message>
        <source>The distance was not measured by the same rule at every visit.</source>
        <translation>各次就诊的距离测量方法不完全相同。</translation>
    </message>
    <message>
        <source>{title}, {method}</source>
        <translation>{title}，{method}</translation>
    </message>
    <message>
        <source>The backup holds patients&apos; names. A password encrypts it. If the password is lost, nobody can open the backup.</source>
        <translation>备份中含有患者姓名。设置密码即可加密。密码一旦丢失，任何人都无法打开备份。</translation>
    </message>
    <message>
        <source>Checking the backup</source>
        <translation>正在检查备份</translation>
    </message>
    <message>
        <source>Back up…</source>
        <translation>备份…</translation>
    </message>
    <message>
        <source>These differ from the backup. They stay as they are, unless you tick them.</source>
        <translation>以下内容与备份不同。除非勾选，否则保持现状。</translation>
    </message>
    <message>
        <source>The two passwords differ.</source>
        <translation>两次输入的密码不一致。</translation>
    </message>
    <message>
        <source>Nothing was restored. Try again after the recording.</source>
        <translation>未恢复任何内容。请在记录结束后重试。</translation>
    </message>
    <message>
        <source>Password</source>
        <translation>密码</translation>
    </message>
    <message>
        <source>Take the backup&apos;s</source>
        <translation>采用备份版本</translation>
    </message>
    <message>
        <source>Why it differs</source>
        <translation>不同之处</translation>
    </message>
    <message>
        <source>Password (optional)</source>
        <translation>密码（可选）</translation>
    </message>
    <message>
        <source>The same again</source>
        <translation>再输入一次</translation>
    </message>
    <message>
        <source>A filter or crosstalk on one input would change times and shapes.</source>
        <translation>某个输入上的滤波或串扰会改变时间和波形。</translation>
    </message>
    <message>
        <source>Put sharp steps on this input, one every 2 s.</source>
        <translation>向此输入施加陡峭的阶跃，每 2 s 一次。</translation>
    </message>
    <message>
        <source>Switch a pressure on and off with a valve, or wire in a square wave of 0.25 Hz, which leaves the sensor itself out. Leave the other sensors idle. Then measure.</source>
        <translation>用阀门接通和切断压力；或接入 0.25 Hz 方波，但这样测不到传感器本身。其余传感器保持空置。然后测量。</translation>
    </message>
    <message>
        <source>Rehearsal: Pulsedesk is feeding a virtual square wave to the simulated input.</source>
        <translation>演练：Pulsedesk 正在向仿真输入提供虚拟方波。</translation>
    </message>
    <message>
        <source>Failed. Once saved, results from this input carry a caution until a test passes.</source>
        <translation>未通过。保存后，此输入的结果将带有提示，直到测试通过为止。</translation>
    </message>
    <message>
        <source>Passed. Once saved, every new session is corrected for this corner.</source>
        <translation>通过。保存后，每次新记录都会按此截止频率校正。</translation>
    </message>
    <message>
        <source>Your unsaved calibration of {moment} was kept.</source>
        <translation>您在 {moment} 未保存的校准已保留。</translation>
    </message>
    <message>
        <source>Of a piezo or AC-coupled sensor, or 0 for none. The response test measures it.</source>
        <translation>压电或交流耦合传感器的截止频率；没有则填 0。响应测试可以测出它。</translation>
    </message>
    <message>
        <source>Unknown</source>
        <translation>未知</translation>
    </message>
    <message>
        <source>High-pass corner (Hz)</source>
        <translation>高通截止频率（Hz）</translation>
    </message>
    <message>
        <source>Optical pulse sensor</source>
        <translation>光学脉搏传感器</translation>
    </message>
    <message>
        <source>Loads that your weights make (g)</source>
        <translation>用现有砝码组成的载荷（g）</translation>
    </message>
    <message>
        <source>Type the loads that you can make: three or more, the heaviest near 400 g. Nobody&apos;s wrist may be in the rig. No finger moves.</source>
        <translation>请输入可组成的载荷：至少三个，最重的接近 400 g。装置内不得有任何人的手腕。机械指不会移动。</translation>
    </message>
    <message>
        <source>Right side</source>
        <translation>右侧</translation>
    </message>
    <message>
        <source>Left side</source>
        <translation>左侧</translation>
    </message>
    <message>
        <source>Side of the body</source>
        <translation>身体侧别</translation>
    </message>
    <message>
        <source>Record by hand</source>
        <translation>手动记录</translation>
    </message>
    <message>
        <source>By hand: stop at {count} beats</source>
        <translation>手动记录满 {count} 搏即停</translation>
    </message>
    <message>
        <source>Hold a chosen force</source>
        <translation>定压候脉</translation>
    </message>
    <message>
        <source>Lifted</source>
        <translation>已抬起</translation>
    </message>
    <message>
        <source>Stop holding</source>
        <translation>停止保持</translation>
    </message>
    <message>
        <source>Hold and watch</source>
        <translation>保持并观察</translation>
    </message>
    <message>
        <source>No reading</source>
        <translation>无读数</translation>
    </message>
    <message>
        <source>Patient lying and rested. Hold both sensors lightly.</source>
        <translation>患者平卧静息。轻持两个传感器。</translation>
    </message>
    <message>
        <source>The path is estimated from the height.</source>
        <translation>路径长度由身高估算。</translation>
    </message>
    <message>
        <source>Record by hand, from this moment</source>
        <translation>从此刻起手动记录</translation>
    </message>
    <message>
        <source>Hides hum and drift on the screen. All of it is recorded.</source>
        <translation>仅在屏幕上滤除工频干扰和漂移，记录的仍是原始信号。</translation>
    </message>
    <message>
        <source>Waiting for a good pulse</source>
        <translation>等待合格的脉搏信号</translation>
    </message>
    <message>
        <source>Done. You can let go.</source>
        <translation>已完成，可以松手。</translation>
    </message>
    <message>
        <source>The device or the disk failed.</source>
        <translation>设备或磁盘出现故障。</translation>
    </message>
    <message>
        <source>Start</source>
        <translation>开始</translation>
    </message>
    <message>
        <source>The sensors seem swapped</source>
        <translation>两个传感器似乎放反了</translation>
    </message>
    <message>
        <source>Click Start, then place the sensors</source>
        <translation>点击“开始”，再放置传感器</translation>
    </message>
    <message>
        <source>Reading {number} is taken</source>
        <translation>第 {number} 次读数已采集</translation>
    </message>
    <message>
        <source>Hold still: reading {number}</source>
        <translation>请保持不动：第 {number} 次读数</translation>
    </message>
    <message>
        <source>Place the sensor: {site}</source>
        <translation>请放置传感器：{site}</translation>
    </message>
    <message>
        <source>Hold still: waiting for steady beats</source>
        <translation>保持不动：等待心搏平稳</translation>
    </message>
    <message>
        <source>Too few readings were usable. Place the sensors again.</source>
        <translation>可用读数太少，请重新放置传感器。</translation>
    </message>
    <message>
        <source>Find the pulse again</source>
        <translation>请重新找到脉搏</translation>
    </message>
    <message>
        <source>1 mm across the wrist, to +X</source>
        <translation>横向移动 1 mm（+X）</translation>
    </message>
    <message>
        <source>1 mm across the wrist, to −X</source>
        <translation>横向移动 1 mm（−X）</translation>
    </message>
    <message>
        <source>From height</source>
        <translation>按身高</translation>
    </message>
    <message>
        <source>Add</source>
        <translation>添加</translation>
    </message>
    <message>
        <source>Add a note</source>
        <translation>添加备注</translation>
    </message>
    <message>
        <source>Nothing was recorded.</source>
        <translation>尚未记录任何内容。</translation>
    </message>
    <message>
        <source>This note was not saved: “{note}” {why}</source>
        <translation>这条备注未保存：“{note}”{why}</translation>
    </message>
    <message>
        <source>The note is saved</source>
        <translation>备注已保存</translation>
    </message>
    <message>
        <source>Cuff calibration</source>
        <translation>袖带校准</translation>
    </message>
    <message>
        <source>This is the cuff&apos;s reading.</source>
        <translation>这是袖带的读数。</translation>
    </message>
    <message>
        <source>needs two pressure sensors</source>
        <translation>需要两个压力传感器</translation>
    </message>
    <message>
        <source>needs a pressure sensor and an ECG</source>
        <translation>需要一个压力传感器和心电</translation>
    </message>
    <message>
        <source>needs a pressure sensor</source>
        <translation>需要一个压力传感器</translation>
    </message>
    <message>
        <source>needs the press and its three force sensors</source>
        <translation>需要加压装置及其三个力传感器</translation>
    </message>
    <message>
        <source>needs an ECG and a finger clip</source>
        <translation>需要心电和指夹</translation>
    </message>
    <message>
        <source>{examination}: {need}.</source>
        <translation>{examination}：{need}。</translation>
    </message>
    <message>
        <source>This rig can do no examination</source>
        <translation>此装置无法进行任何检查</translation>
    </message>
    <message>
        <source>Add a pressure sensor, or an ECG and a finger clip, to its profile.</source>
        <translation>请在其配置中添加压力传感器，或心电和指夹。</translation>
    </message>
    <message>
        <source>Press the left wrist</source>
        <translation>加压诊左手</translation>
    </message>
    <message>
        <source>Press the right wrist</source>
        <translation>加压诊右手</translation>
    </message>
    <message>
        <source>Lay the left wrist down, find the artery, then press.</source>
        <translation>请将左腕置于机械指下，先寻脉，再加压。</translation>
    </message>
    <message>
        <source>Lay the right wrist down, find the artery, then press.</source>
        <translation>请将右腕置于机械指下，先寻脉，再加压。</translation>
    </message>
    <message>
        <source>Both wrists are recorded.</source>
        <translation>左右手均已记录。</translation>
    </message>
    <message>
        <source>Swap</source>
        <translation>对调</translation>
    </message>
    <message>
        <source>{share:.0f} % of best</source>
        <translation>最佳的 {share:.0f} %</translation>
    </message>
    <message>
        <source>The last beats, laid over each other. The bar is their height against the best so far: move the sensor until it is full.</source>
        <translation>最近几个心搏的叠加图。竖条是其幅度与迄今最佳幅度之比：请调整传感器，直到竖条填满。</translation>
    </message>
    <message>
        <source>Speed</source>
        <translation>速度</translation>
    </message>
    <message>
        <source>Play</source>
        <translation>播放</translation>
    </message>
    <message>
        <source>Pause</source>
        <translation>暂停</translation>
    </message>
    <message>
        <source>Pulse wave velocity {pwv} m/s, from readings of {readings}</source>
        <translation>脉搏波传导速度 {pwv} m/s，各次读数为 {readings}</translation>
    </message>
    <message>
        <source>Saved, but too short or incomplete to count as a reading.</source>
        <translation>已保存，但过短或不完整，不计为一次读数。</translation>
    </message>
    <message>
        <source>Clean signal</source>
        <translation>信号干净</translation>
    </message>
    <message>
        <source>Usable beats</source>
        <translation>可用心搏</translation>
    </message>
    <message>
        <source>Even height</source>
        <translation>幅度均匀</translation>
    </message>
    <message>
        <source>Even shape</source>
        <translation>波形一致</translation>
    </message>
    <message>
        <source>From 0 to 100: the weakest of its four parts. Aim for {good} or more.</source>
        <translation>0 至 100 分，取四项中的最低分。应达到 {good} 分以上。</translation>
    </message>
    <message>
        <source>Signal quality</source>
        <translation>信号质量</translation>
    </message>
    <message>
        <source>Pulse height at each site (gf)</source>
        <translation>各位置的脉幅（gf）</translation>
    </message>
    <message>
        <source>Towards the hand (mm)</source>
        <translation>向手掌方向（mm）</translation>
    </message>
    <message>
        <source>Across the wrist (mm)</source>
        <translation>横向（mm）</translation>
    </message>
    <message>
        <source>The fingers</source>
        <translation>机械指</translation>
    </message>
    <message>
        <source>Contact</source>
        <translation>接触</translation>
    </message>
    <message>
        <source>Steps</source>
        <translation>逐级加压</translation>
    </message>
    <message>
        <source>Lift</source>
        <translation>抬起</translation>
    </message>
    <message>
        <source>It was stopped before the reading was complete.</source>
        <translation>读数完成之前即被停止。</translation>
    </message>
    <message>
        <source>That was too short to hold a pulse, and was not filed.</source>
        <translation>记录过短，不足以包含脉搏，未存档。</translation>
    </message>
    <message>
        <source>Names, codes, notes and true dates are left out. Age is kept, up to 90.</source>
        <translation>不含姓名、编号、备注和真实日期。年龄保留，最高记为 90 岁。</translation>
    </message>
    <message>
        <source>Optical sensor</source>
        <translation>光电传感器</translation>
    </message>
    <message>
        <source>Sensor of {name}</source>
        <translation>{name} 的传感器</translation>
    </message>
    <message>
        <source>Unknown sensor</source>
        <translation>传感器未知</translation>
    </message>
    <message>
        <source>For AC-coupled or piezo sensors, whose filter is then undone.</source>
        <translation>用于交流耦合或压电传感器，分析时会还原其滤波的影响。</translation>
    </message>
    <message>
        <source>The row with the columns&apos; names, or 0 if there is none.</source>
        <translation>列名所在的行；如果没有，请填 0。</translation>
    </message>
    <message>
        <source>The start of the file</source>
        <translation>文件开头</translation>
    </message>
    <message>
        <source>Header row</source>
        <translation>标题行</translation>
    </message>
    <message>
        <source>First data row</source>
        <translation>首个数据行</translation>
    </message>
    <message>
        <source>Keeps these choices for other files, here or on the command line.</source>
        <translation>保存这些选择，供其他文件在此处或命令行中使用。</translation>
    </message>
    <message>
        <source>Signals are in</source>
        <translation>信号排列方式</translation>
    </message>
    <message>
        <source>Load a recipe…</source>
        <translation>载入导入方案…</translation>
    </message>
    <message>
        <source>Save as a recipe…</source>
        <translation>保存为导入方案…</translation>
    </message>
    <message>
        <source>Columns</source>
        <translation>列</translation>
    </message>
    <message>
        <source>Rows</source>
        <translation>行</translation>
    </message>
    <message>
        <source>Use these</source>
        <translation>采用</translation>
    </message>
    <message>
        <source>Load an import recipe</source>
        <translation>载入导入方案</translation>
    </message>
    <message>
        <source>Save an import recipe</source>
        <translation>保存导入方案</translation>
    </message>
    <message>
        <source>The recipe is saved as {name}.</source>
        <translation>导入方案已保存为 {name}。</translation>
    </message>
    <message>
        <source>Help</source>
        <translation>帮助</translation>
    </message>
    <message>
        <source>Back</source>
        <translation>返回</translation>
    </message>
    <message>
        <source>Start or stop</source>
        <translation>开始或停止</translation>
    </message>
    <message>
        <source>Swap the sensors</source>
        <translation>对调传感器</translation>
    </message>
    <message>
        <source>Erased for good</source>
        <translation>已永久清除</translation>
    </message>
    <message>
        <source>Deleted cuff reading withdrawn</source>
        <translation>已撤除被删除的袖带读数</translation>
    </message>
    <message>
        <source>Conclusion written</source>
        <translation>已填写结论</translation>
    </message>
    <message>
        <source>Report saved or printed</source>
        <translation>已保存或打印报告</translation>
    </message>
    <message>
        <source>This removes {name} with all recordings, reports and log entries, and cannot be undone. Backups, exports and PDFs that were saved elsewhere still hold them.</source>
        <translation>此操作将清除 {name} 及其全部记录、报告和日志条目，且无法撤销。保存在别处的备份、导出文件和 PDF 中仍含有这些内容。</translation>
    </message>
    <message>
        <source>To confirm, type the patient code {code}</source>
        <translation>请输入患者编码 {code} 以确认</translation>
    </message>
    <message>
        <source>Erase for good…</source>
        <translation>永久清除…</translation>
    </message>
    <message>
        <source>Only a whole patient can be erased.</source>
        <translation>只能清除整位患者。</translation>
    </message>
    <message>
        <source>Erase for good</source>
        <translation>永久清除</translation>
    </message>
    <message>
        <source>{name} was erased for good.</source>
        <translation>已永久清除 {name}。</translation>
    </message>
    <message>
        <source>That is not this patient&apos;s code. Nothing was erased.</source>
        <translation>这不是该患者的编码。未清除任何内容。</translation>
    </message>
    <message>
        <source>Recordings deleted: {count}.</source>
        <translation>已删除记录：{count} 条。</translation>
    </message>
    <message>
        <source>Too short</source>
        <translation>过短</translation>
    </message>
    <message>
        <source>Undated</source>
        <translation>日期不详</translation>
    </message>
    <message>
        <source>Groups</source>
        <translation>分组</translation>
    </message>
    <message>
        <source>The study is saved as {path}, with {count} of {total} recordings in it.</source>
        <translation>研究已保存为 {path}，其中包含 {total} 条记录中的 {count} 条。</translation>
    </message>
    <message>
        <source>Saving the study</source>
        <translation>正在保存研究</translation>
    </message>
    <message>
        <source>Study</source>
        <translation>研究</translation>
    </message>
    <message>
        <source>Open a study</source>
        <translation>打开研究</translation>
    </message>
    <message>
        <source>Save the study</source>
        <translation>保存研究</translation>
    </message>
    <message>
        <source>{reason}: {detail}</source>
        <translation>{reason}：{detail}</translation>
    </message>
    <message>
        <source>Exclude from the figures</source>
        <translation>从图表中排除</translation>
    </message>
    <message>
        <source>It stays in the table, with this reason beside it.</source>
        <translation>它仍保留在表格中，并注明此原因。</translation>
    </message>
    <message>
        <source>Left out of this figure</source>
        <translation>未纳入此图的记录</translation>
    </message>
    <message>
        <source>Double-click a row to review it.</source>
        <translation>双击一行可回顾该记录。</translation>
    </message>
    <message>
        <source>Reason</source>
        <translation>原因</translation>
    </message>
    <message>
        <source>Give a reason.</source>
        <translation>请填写原因。</translation>
    </message>
    <message>
        <source>Left out: {reasons}.</source>
        <translation>未纳入：{reasons}。</translation>
    </message>
    <message>
        <source>Group by</source>
        <translation>分组依据</translation>
    </message>
    <message>
        <source>Nothing</source>
        <translation>不分组</translation>
    </message>
    <message>
        <source>Who was left out…</source>
        <translation>查看未纳入者…</translation>
    </message>
    <message>
        <source>The age groups are those of Li and Yu (2007). Most of their 166 people were below 0.03 in each group, and about nine in ten below 0.05.</source>
        <translation>年龄分组依据李婷、虞钢（2007）。其 166 名受试者中，各组多数低于 0.03，约九成低于 0.05。</translation>
    </message>
    <message>
        <source>ARTERY grades a device against a reference in m/s: excellent up to a bias of 0.5 and an SD of 0.8, acceptable up to 1.0 and 1.5. Only these limits are applied, not its study protocol.</source>
        <translation>ARTERY 按与参考设备的差值（m/s）评级：偏倚不超过 0.5 且 SD 不超过 0.8 为优，不超过 1.0 和 1.5 为可接受。此处只套用这些限值，并未遵循其试验方案。</translation>
    </message>
    <message>
        <source>Shaded: the 95 % confidence band of the line.</source>
        <translation>阴影：回归线的 95 % 置信带。</translation>
    </message>
    <message>
        <source>Aged outside {first} to {last}</source>
        <translation>年龄不在 {first} 至 {last} 岁之间</translation>
    </message>
    <message>
        <source>Shaded: the 95 % confidence bands of the line and of the bias.</source>
        <translation>阴影：回归线和偏倚的 95 % 置信带。</translation>
    </message>
    <message>
        <source>Pearson&apos;s r. With groups, only the first {most} ticked measures fit.</source>
        <translation>Pearson 相关系数 r。分组时只能显示勾选的前 {most} 项指标。</translation>
    </message>
    <message>
        <source>95 % CI</source>
        <translation>95 % CI</translation>
    </message>
    <message>
        <source>No other recording of this person</source>
        <translation>此人没有其他记录</translation>
    </message>
    <message>
        <source>Shaded: the 95 % confidence interval of the mean.</source>
        <translation>阴影：均值的 95 % 置信区间。</translation>
    </message>
    <message>
        <source>ARTERY grade: {grade} (SD {sd:.2f} m/s)</source>
        <translation>ARTERY 等级：{grade}（SD {sd:.2f} m/s）</translation>
    </message>
    <message>
        <source>Slope</source>
        <translation>斜率</translation>
    </message>
    <message>
        <source>Too few in its group</source>
        <translation>所在组的记录太少</translation>
    </message>
    <message>
        <source>Bias</source>
        <translation>偏倚</translation>
    </message>
    <message>
        <source>Published model</source>
        <translation>论文模型</translation>
    </message>
    <message>
        <source>Train the paper&apos;s model of PTT, K&apos;, H, K, Z and T. It holds for one rig and gain.</source>
        <translation>训练论文中基于 PTT、K&apos;、H、K、Z 和 T 的模型。它只适用于同一台装置和同一增益。</translation>
    </message>
    <message>
        <source>A saved study…</source>
        <translation>已保存的研究…</translation>
    </message>
    <message>
        <source>Save the study…</source>
        <translation>保存研究…</translation>
    </message>
    <message>
        <source>Export</source>
        <translation>导出</translation>
    </message>
    <message>
        <source>A study with corrections or exclusions was not saved.</source>
        <translation>有一个含更正或排除的研究尚未保存。</translation>
    </message>
    <message>
        <source>excluded: {count}</source>
        <translation>已排除：{count}</translation>
    </message>
    <message>
        <source>not saved</source>
        <translation>未保存</translation>
    </message>
    <message>
        <source>Continue it</source>
        <translation>继续该研究</translation>
    </message>
    <message>
        <source>{quality}, corrected</source>
        <translation>{quality}，已更正</translation>
    </message>
    <message>
        <source>Include again</source>
        <translation>重新纳入</translation>
    </message>
    <message>
        <source>Exclude…</source>
        <translation>排除…</translation>
    </message>
    <message>
        <source>Traces</source>
        <translation>波形</translation>
    </message>
    <message>
        <source>The beats were timed by different methods, so times are not compared.</source>
        <translation>两次的计时方法不同，因此不比较时间。</translation>
    </message>
    <message>
        <source>Leave the rate empty if the stated {rate:g} Hz is right.</source>
        <translation>若标称的 {rate:g} Hz 无误，采样率留空即可。</translation>
    </message>
    <message>
        <source>By the computer&apos;s clock it was {rate:.1f} Hz.</source>
        <translation>按电脑时钟测得为 {rate:.1f} Hz。</translation>
    </message>
    <message>
        <source>True sample rate</source>
        <translation>实际采样率</translation>
    </message>
    <message>
        <source>Changes are kept in the study. The source stays as it is.</source>
        <translation>更改保存在研究中，源文件保持不变。</translation>
    </message>
    <message>
        <source>Back to the study</source>
        <translation>返回研究</translation>
    </message>
    <message>
        <source>Reading the rest</source>
        <translation>正在读取其余部分</translation>
    </message>
    <message>
        <source>It is kept with the recording. The reference values need the tangent method.</source>
        <translation>此选择随记录保存。参考值要求使用切线法。</translation>
    </message>
    <message>
        <source>Swap gives each sensor the other&apos;s site. The samples stay as recorded.</source>
        <translation>“对调”会交换两个传感器的部位。采样数据保持原样。</translation>
    </message>
    <message>
        <source>Timing method</source>
        <translation>计时方法</translation>
    </message>
    <message>
        <source>No time is measured until it is corrected.</source>
        <translation>更正之前不测量任何时间。</translation>
    </message>
    <message>
        <source>The results will follow.</source>
        <translation>结果随后显示。</translation>
    </message>
    <message>
        <source>The sensors seem to be swapped</source>
        <translation>两个传感器似乎放反了</translation>
    </message>
    <message>
        <source>Correct the rate…</source>
        <translation>更正采样率…</translation>
    </message>
    <message>
        <source>The sample rate is wrong</source>
        <translation>采样率有误</translation>
    </message>
    <message>
        <source>Wrist pulse</source>
        <translation>寸口脉诊</translation>
    </message>
    <message>
        <source>Recording and all numbers</source>
        <translation>记录与全部数值</translation>
    </message>
    <message>
        <source>This recording is of the</source>
        <translation>本记录属于</translation>
    </message>
    <message>
        <source>Results and conclusion</source>
        <translation>结果与结论</translation>
    </message>
    <message>
        <source>Technical pages</source>
        <translation>技术附页</translation>
    </message>
    <message>
        <source>Clinic heading…</source>
        <translation>机构抬头…</translation>
    </message>
    <message>
        <source>The results have changed since this conclusion was written.</source>
        <translation>填写此结论之后，结果已有变动。</translation>
    </message>
    <message>
        <source>Clinic heading</source>
        <translation>机构抬头</translation>
    </message>
    <message>
        <source>Saved or printed before</source>
        <translation>此前保存或打印的报告</translation>
    </message>
    <message>
        <source>No other visit</source>
        <translation>不比较</translation>
    </message>
    <message>
        <source>Clinic or department</source>
        <translation>医疗机构或科室</translation>
    </message>
    <message>
        <source>Address and telephone, up to four lines</source>
        <translation>地址和电话（最多四行）</translation>
    </message>
    <message>
        <source>Clinician</source>
        <translation>报告医师</translation>
    </message>
    <message>
        <source>It still holds</source>
        <translation>结论仍然适用</translation>
    </message>
    <message>
        <source>Conclusion</source>
        <translation>结论</translation>
    </message>
    <message>
        <source>Try the demo</source>
        <translation>试用演示</translation>
    </message>
    <message>
        <source>Examine virtual patients on a simulated rig. It opens in a window of its own, and keeps its data apart from yours.</source>
        <translation>在仿真装置上检查虚拟患者。演示在单独的窗口中打开，其数据与您的数据分开保存。</translation>
    </message>
    <message>
        <source>Set up a rig</source>
        <translation>设置装置</translation>
    </message>
    <message>
        <source>Say which device and sensors you have, try them, and calibrate them.</source>
        <translation>指定您的设备和传感器，试运行并校准。</translation>
    </message>
    <message>
        <source>Open a file</source>
        <translation>打开文件</translation>
    </message>
    <message>
        <source>Measure a recording from another instrument. No device is needed.</source>
        <translation>测量来自其他仪器的记录，无需连接设备。</translation>
    </message>
    <message>
        <source>Welcome to Pulsedesk</source>
        <translation>欢迎使用 Pulsedesk</translation>
    </message>
    <message>
        <source>The demo is opening in a window of its own.</source>
        <translation>演示正在单独的窗口中打开。</translation>
    </message>
    <message>
        <source>The demo did not start. Run `pulsedesk demo`.</source>
        <translation>演示未能启动。请运行 `pulsedesk demo`。</translation>
    </message>
    <message>
        <source>A recording is under way. Close all the same?</source>
        <translation>正在记录，仍要关闭吗？</translation>
    </message>
    <message>
        <source>What was recorded is kept, but an unfinished reading does not count.</source>
        <translation>已记录的内容会保留，但未完成的读数不计入结果。</translation>
    </message>
    <message>
        <source>Stop and close</source>
        <translation>停止并关闭</translation>
    </message>
    <message>
        <source>Keep recording</source>
        <translation>继续记录</translation>
    </message>
    <message>
        <source>Clinician&apos;s finding</source>
        <translation>医师脉象</translation>
    </message>
    <message>
        <source>Or in your own words</source>
        <translation>或自行输入</translation>
    </message>
    <message>
        <source>Change…</source>
        <translation>修改…</translation>
    </message>
    <message>
        <source>Write a finding…</source>
        <translation>填写脉象…</translation>
    </message>
    <message>
        <source>Right against left</source>
        <translation>右手与左手相比</translation>
    </message>
    <message>
        <source>Rules and sources</source>
        <translation>判定规则与出处</translation>
    </message>
    <message>
        <source>Floating (fu)</source>
        <translation>浮脉</translation>
    </message>
    <message>
        <source>Deep (chen)</source>
        <translation>沉脉</translation>
    </message>
    <message>
        <source>Slow (chi)</source>
        <translation>迟脉</translation>
    </message>
    <message>
        <source>Rapid (shuo)</source>
        <translation>数脉</translation>
    </message>
    <message>
        <source>Slippery (hua)</source>
        <translation>滑脉</translation>
    </message>
    <message>
        <source>Rough (se)</source>
        <translation>涩脉</translation>
    </message>
    <message>
        <source>Deficient (xu)</source>
        <translation>虚脉</translation>
    </message>
    <message>
        <source>Replete (shi)</source>
        <translation>实脉</translation>
    </message>
    <message>
        <source>Long (chang)</source>
        <translation>长脉</translation>
    </message>
    <message>
        <source>Short (duan)</source>
        <translation>短脉</translation>
    </message>
    <message>
        <source>Surging (hong)</source>
        <translation>洪脉</translation>
    </message>
    <message>
        <source>Faint (wei)</source>
        <translation>微脉</translation>
    </message>
    <message>
        <source>Tight (jin)</source>
        <translation>紧脉</translation>
    </message>
    <message>
        <source>Moderate (huan)</source>
        <translation>缓脉</translation>
    </message>
    <message>
        <source>Wiry (xian)</source>
        <translation>弦脉</translation>
    </message>
    <message>
        <source>Hollow (kou)</source>
        <translation>芤脉</translation>
    </message>
    <message>
        <source>Drumskin (ge)</source>
        <translation>革脉</translation>
    </message>
    <message>
        <source>Firm (lao)</source>
        <translation>牢脉</translation>
    </message>
    <message>
        <source>Soggy (ru)</source>
        <translation>濡脉</translation>
    </message>
    <message>
        <source>Weak (ruo)</source>
        <translation>弱脉</translation>
    </message>
    <message>
        <source>Scattered (san)</source>
        <translation>散脉</translation>
    </message>
    <message>
        <source>Thready (xi)</source>
        <translation>细脉</translation>
    </message>
    <message>
        <source>Hidden (fu)</source>
        <translation>伏脉</translation>
    </message>
    <message>
        <source>Stirred (dong)</source>
        <translation>动脉</translation>
    </message>
    <message>
        <source>Hurried (cu)</source>
        <translation>促脉</translation>
    </message>
    <message>
        <source>Knotted (jie)</source>
        <translation>结脉</translation>
    </message>
    <message>
        <source>Intermittent (dai)</source>
        <translation>代脉</translation>
    </message>
    <message>
        <source>Racing (ji)</source>
        <translation>疾脉</translation>
    </message>
    <message>
        <source>Normal (ping)</source>
        <translation>平脉</translation>
    </message>
    <message>
        <source>The rhythm is irregular, so velocity and pressure vary from beat to beat, and a cuff reading is less sure.</source>
        <translation>节律不齐，因此波速和压力逐搏变化，袖带读数也不太可靠。</translation>
    </message>
    <message>
        <source>There is a pulse deficit: {pulseless} of {heartbeats} heartbeats raise no pulse. The heart rate is the ECG&apos;s.</source>
        <translation>存在脉搏短绌：{heartbeats} 次心搏中有 {pulseless} 次未产生脉搏。心率以心电图为准。</translation>
    </message>
    <message>
        <source>This input failed its response test, so it may distort the pulse and its timing.</source>
        <translation>此输入未通过频率响应测试，可能使脉搏波形和时间失真。</translation>
    </message>
    <message>
        <source>This rig&apos;s channel delay was never measured, and any delay is counted as transit time. Measure it on the Calibrate page.</source>
        <translation>此装置的通道延迟从未测量，任何延迟都会被计入传导时间。请在“校准”页测量。</translation>
    </message>
    <message>
        <source>This recording does not allow it to be measured.</source>
        <translation>此记录无法测出该项。</translation>
    </message>
    <message>
        <source>A heart rate of {rate:.0f} bpm is unusual at rest. Count the pulse, and if it differs, check the sample rate.</source>
        <translation>静息时心率 {rate:.0f} 次/分并不常见。请数一下脉搏，如有出入，请检查采样率。</translation>
    </message>
    <message>
        <source>The notch comes after {ejection:.0f} ms, later than a heart stops ejecting. It may be another dip, or the sensor may be optical.</source>
        <translation>切迹出现在 {ejection:.0f} ms 之后，晚于心脏射血结束的时间。它可能是另一处凹陷，或者传感器是光学的。</translation>
    </message>
    <message>
        <source>An ejection of {ejection:.0f} ms at {rate:.0f} bpm is too long for a heart. Check the sample rate: the true one may be higher.</source>
        <translation>心率 {rate:.0f} 次/分时射血时间 {ejection:.0f} ms，超出生理范围。请检查采样率：实际采样率可能更高。</translation>
    </message>
    <message>
        <source>An upstroke of {rise:.0f} ms at {rate:.0f} bpm is too long for a heart. Check the sample rate: the true one may be higher.</source>
        <translation>心率 {rate:.0f} 次/分时上升时间 {rise:.0f} ms，超出生理范围。请检查采样率：实际采样率可能更高。</translation>
    </message>
    <message>
        <source>The pulse is briefer than a heart makes it at {rate:.0f} bpm. Check the sample rate: the true one may be lower.</source>
        <translation>脉搏波比心率 {rate:.0f} 次/分时应有的更短促。请检查采样率：实际采样率可能更低。</translation>
    </message>
    <message>
        <source>A path of {path:.0f} cm does not fit these two sites. Check the distance, and that it is in centimetres and not inches.</source>
        <translation>{path:.0f} cm 的路径长度与这两个部位不符。请检查距离，并确认单位是厘米而不是英寸。</translation>
    </message>
    <message>
        <source>A velocity of {pwv:.1f} m/s is outside the usual range. Check the distance, its unit and the sample rate.</source>
        <translation>波速 {pwv:.1f} m/s 超出常见范围。请检查距离、其单位和采样率。</translation>
    </message>
    <message>
        <source>The press stopped early. {reason}</source>
        <translation>加压提前停止。{reason}</translation>
    </message>
    <message>
        <source>This finger did not press.</source>
        <translation>此机械指未加压。</translation>
    </message>
    <message>
        <source>Within {low} to {high}: {group}.</source>
        <translation>在 {low} 至 {high} 之内：{group}。</translation>
    </message>
    <message>
        <source>Below {low} to {high}: {group}.</source>
        <translation>低于 {low} 至 {high}：{group}。</translation>
    </message>
    <message>
        <source>Above {low} to {high}: {group}.</source>
        <translation>高于 {low} 至 {high}：{group}。</translation>
    </message>
    <message>
        <source>No column holds a pulse or an ECG, so nothing was analysed.</source>
        <translation>没有任何一列包含脉搏波或心电，因此未作分析。</translation>
    </message>
    <message>
        <source>No column has a role. An ECG is in column {leads}.</source>
        <translation>各列均未指定用途。心电在第 {leads} 列。</translation>
    </message>
    <message>
        <source>Give {flags}.</source>
        <translation>请指定 {flags}。</translation>
    </message>
    <message>
        <source>No column has a role. A pulse is in column {pulses}, and an ECG in column {leads}.</source>
        <translation>各列均未指定用途。脉搏波在第 {pulses} 列，心电在第 {leads} 列。</translation>
    </message>
    <message>
        <source>No column has a role. A pulse is in column {pulses}.</source>
        <translation>各列均未指定用途。脉搏波在第 {pulses} 列。</translation>
    </message>
    <message>
        <source>Give {flags}, or the pulse&apos;s site in place of ppg.</source>
        <translation>请指定 {flags}，也可用脉搏的部位代替 ppg。</translation>
    </message>
    <message>
        <source>The samples came at {measured:.0f} Hz, not at the stated {stated:g} Hz, so no time is measured. Correct the sample rate in this recording&apos;s details.</source>
        <translation>样本实际以 {measured:.0f} Hz 到达，而非标称的 {stated:g} Hz，因此不给出任何时间类结果。请在此记录的详情中更正采样率。</translation>
    </message>
    <message>
        <source>Or give --corrected-rate.</source>
        <translation>或使用 --corrected-rate。</translation>
    </message>
    <message>
        <source>The recording was stopped for a wrong sample rate, so no time is measured. Correct the sample rate in this recording&apos;s details.</source>
        <translation>记录因采样率有误而停止，因此不给出任何时间类结果。请在此记录的详情中更正采样率。</translation>
    </message>
    <message>
        <source>The sample rate was corrected to {rate:g} Hz, but the samples came at {measured:.0f} Hz by the computer&apos;s clock.</source>
        <translation>采样率已更正为 {rate:g} Hz，但按计算机时钟测得样本以 {measured:.0f} Hz 到达。</translation>
    </message>
    <message>
        <source>The baud rate was too low, so the samples are unevenly spaced and no time is measured.</source>
        <translation>波特率过低，采样间隔不均匀，因此不测量任何时间。</translation>
    </message>
    <message>
        <source>The sample rate was corrected to {rate:g} Hz.</source>
        <translation>采样率已更正为 {rate:g} Hz。</translation>
    </message>
    <message>
        <source>Blood pressure calibration</source>
        <translation>血压校准</translation>
    </message>
    <message>
        <source>This is the cuff&apos;s reading, not an estimate. Changes from it are estimated from the pulse.</source>
        <translation>这是袖带读数，不是估计值。此后的变化由脉搏波估计。</translation>
    </message>
    <message>
        <source>The central systolic pressure is held at the cuff&apos;s.</source>
        <translation>中心收缩压已限定为袖带收缩压。</translation>
    </message>
    <message>
        <source>Amplification needs a cuff reading.</source>
        <translation>压力放大需要袖带血压。</translation>
    </message>
    <message>
        <source>Central diastolic</source>
        <translation>中心舒张压</translation>
    </message>
    <message>
        <source>The estimated lowest pressure in the aorta. It is close to the cuff&apos;s.</source>
        <translation>主动脉内最低压力的估计值，与袖带舒张压接近。</translation>
    </message>
    <message>
        <source>Central mean</source>
        <translation>中心平均压</translation>
    </message>
    <message>
        <source>The pressure in the aorta, averaged over the beat.</source>
        <translation>主动脉压在一个心动周期内的平均值。</translation>
    </message>
    <message>
        <source>Systolic amplification</source>
        <translation>收缩压放大</translation>
    </message>
    <message>
        <source>The cuff&apos;s systolic pressure minus the central one. It tends to fall with age.</source>
        <translation>袖带收缩压减去中心收缩压，通常随年龄下降。</translation>
    </message>
    <message>
        <source>Pulse pressure amplification</source>
        <translation>脉压放大</translation>
    </message>
    <message>
        <source>The cuff&apos;s pulse pressure over the central one. It tends to fall with age.</source>
        <translation>袖带脉压与中心脉压之比，通常随年龄下降。</translation>
    </message>
    <message>
        <source>Augmentation pressure</source>
        <translation>增强压</translation>
    </message>
    <message>
        <source>The late systolic pressure minus the early one: what the reflected wave adds.</source>
        <translation>收缩晚期压力减去收缩早期压力，即反射波增加的部分。</translation>
    </message>
    <message>
        <source>Early beats</source>
        <translation>提前搏动</translation>
    </message>
    <message>
        <source>How many beats came abruptly sooner than those around them.</source>
        <translation>比前后搏动明显提前的搏动次数。</translation>
    </message>
    <message>
        <source>Pauses</source>
        <translation>间歇</translation>
    </message>
    <message>
        <source>How many intervals were half as long again as those around them.</source>
        <translation>长度达到前后间期一倍半的间期个数。</translation>
    </message>
    <message>
        <source>Height at the best force</source>
        <translation>最佳取脉压力下的脉幅</translation>
    </message>
    <message>
        <source>The pulse&apos;s strength: from foot to peak, at the force where it is tallest.</source>
        <translation>即脉力：脉搏最强的压力下，从波谷到波峰的高度。</translation>
    </message>
    <message>
        <source>Height under light force</source>
        <translation>浮取脉幅</translation>
    </message>
    <message>
        <source>The pulse&apos;s height in the steps from 30 to 70 gf.</source>
        <translation>压力为 30 至 70 gf 的各级中的脉幅。</translation>
    </message>
    <message>
        <source>Height under middle force</source>
        <translation>中取脉幅</translation>
    </message>
    <message>
        <source>The pulse&apos;s height in the steps from 90 to 130 gf.</source>
        <translation>压力为 90 至 130 gf 的各级中的脉幅。</translation>
    </message>
    <message>
        <source>Height under heavy force</source>
        <translation>沉取脉幅</translation>
    </message>
    <message>
        <source>The pulse&apos;s height in the steps from 155 to 195 gf.</source>
        <translation>压力为 155 至 195 gf 的各级中的脉幅。</translation>
    </message>
    <message>
        <source>Pressure features</source>
        <translation>血压特征参数</translation>
    </message>
    <message>
        <source>PTT, R peak to pulse peak</source>
        <translation>PTT，R 峰至脉搏波峰</translation>
    </message>
    <message>
        <source>From the ECG&apos;s R peak to the top of the pulse. It tends to shorten as pressure rises.</source>
        <translation>从心电 R 峰到脉搏波峰的时间，通常随血压升高而缩短。</translation>
    </message>
    <message>
        <source>K&apos;, waveform coefficient</source>
        <translation>K&apos;，波形系数</translation>
    </message>
    <message>
        <source>A beat&apos;s mean height over its full height: the median of the single beats.</source>
        <translation>一搏的平均高度与总高度之比，取各搏的中位数。</translation>
    </message>
    <message>
        <source>H, pulse height</source>
        <translation>H，主波高度</translation>
    </message>
    <message>
        <source>The top of the pulse above its onset. It depends on the amplifier&apos;s gain.</source>
        <translation>波峰高出起点的高度，与放大器增益有关。</translation>
    </message>
    <message>
        <source>K, steepest slope</source>
        <translation>K，升支最大斜率</translation>
    </message>
    <message>
        <source>The upstroke&apos;s steepest slope. It depends on the amplifier&apos;s gain.</source>
        <translation>上升支的最大斜率，与放大器增益有关。</translation>
    </message>
    <message>
        <source>Z, stroke index</source>
        <translation>Z，每搏输出量特征</translation>
    </message>
    <message>
        <source>H times the period, over the period less the rise time. It depends on the amplifier&apos;s gain.</source>
        <translation>H 乘以周期，再除以周期与上升时间之差，与放大器增益有关。</translation>
    </message>
    <message>
        <source>T, period</source>
        <translation>T，周期</translation>
    </message>
    <message>
        <source>From one onset to the next: the median of the single beats.</source>
        <translation>相邻两个起点之间的时间，取各搏的中位数。</translation>
    </message>
    <message>
        <source>The two sensors&apos; sites were swapped after recording.</source>
        <translation>两个传感器的部位在记录后已对调。</translation>
    </message>
    <message>
        <source>Blood pressure calibration: {warning}</source>
        <translation>血压校准：{warning}</translation>
    </message>
    <message>
        <source>The two recordings hold different distances. The first is used.</source>
        <translation>两份记录中的距离不同，已采用第一份的距离。</translation>
    </message>
    <message>
        <source>The two recordings are of different patients.</source>
        <translation>这两份记录属于不同的患者。</translation>
    </message>
    <message>
        <source>Blood pressure needs a transit time by the tangent.</source>
        <translation>血压需要用切线法测得的传导时间。</translation>
    </message>
    <message>
        <source>A poor reading is not compared with the reference values.</source>
        <translation>质量差的读数不与参考值比较。</translation>
    </message>
    <message>
        <source>The central pulse needs a pressure sensor. An optical signal shows blood volume, which has another shape.</source>
        <translation>中心动脉波需要压力传感器。光学信号反映的是血容量，波形不同。</translation>
    </message>
    <message>
        <source>Cuff SBP above the cohort&apos;s mean (mmHg)</source>
        <translation>袖带收缩压高出队列均值的量（mmHg）</translation>
    </message>
    <message>
        <source>Cuff DBP above the cohort&apos;s mean (mmHg)</source>
        <translation>袖带舒张压高出队列均值的量（mmHg）</translation>
    </message>
    <message>
        <source>In mmHg for each unit of a feature&apos;s natural logarithm.</source>
        <translation>单位：特征的自然对数每变化 1 对应的 mmHg。</translation>
    </message>
    <message>
        <source>In mmHg for each unit of a feature.</source>
        <translation>单位：特征每变化 1 个单位对应的 mmHg。</translation>
    </message>
    <message>
        <source>In mmHg for each usual change of a feature since the cuff reading.</source>
        <translation>单位：自袖带测量以来，特征每发生一个常见幅度的变化对应的 mmHg。</translation>
    </message>
    <message>
        <source>Correlation with pressure</source>
        <translation>与血压的相关性</translation>
    </message>
    <message>
        <source>Pearson&apos;s r over {count} readings, beside that of Zhao et al. (2018) over 200.</source>
        <translation>{count} 次测量的 Pearson r，并列出赵彦峰等（2018）200 次测量的结果。</translation>
    </message>
    <message>
        <source>Weights without calibration</source>
        <translation>未校准时的权重</translation>
    </message>
    <message>
        <source>Paper&apos;s SBP</source>
        <translation>论文收缩压</translation>
    </message>
    <message>
        <source>Paper&apos;s DBP</source>
        <translation>论文舒张压</translation>
    </message>
    <message>
        <source>Intercept (mmHg)</source>
        <translation>截距（mmHg）</translation>
    </message>
    <message>
        <source>PLS components</source>
        <translation>PLS 成分数</translation>
    </message>
    <message>
        <source>Weights after a reading</source>
        <translation>袖带校准后的权重</translation>
    </message>
    <message>
        <source>This is the published model. It holds only on this rig, at this gain.</source>
        <translation>这是论文模型，只适用于本装置及当前增益。</translation>
    </message>
    <message>
        <source>Comparison of two visits</source>
        <translation>两次就诊对比</translation>
    </message>
    <message>
        <source>PWV varies between visits, and with blood pressure and heart rate. A small change may be chance.</source>
        <translation>脉搏波传导速度在各次就诊之间会有波动，并受血压和心率影响。小幅变化可能只是偶然。</translation>
    </message>
    <message>
        <source>An estimated pressure does not replace a cuff.</source>
        <translation>估算血压不能代替袖带测量。</translation>
    </message>
    <message>
        <source>The report was made, but the archive could not keep a copy. {cause}</source>
        <translation>报告已生成，但档案未能保存副本。{cause}</translation>
    </message>
    <message>
        <source>Arterial pulse report</source>
        <translation>动脉脉搏检查报告</translation>
    </message>
    <message>
        <source>Technical page</source>
        <translation>技术附页</translation>
    </message>
    <message>
        <source>{text} (entered on {day})</source>
        <translation>{text}（录入于 {day}）</translation>
    </message>
    <message>
        <source>Against the reference</source>
        <translation>与参考值比较</translation>
    </message>
    <message>
        <source>None was written.</source>
        <translation>未填写。</translation>
    </message>
    <message>
        <source>Give only one of --distance-cm, --direct-cm, --subtracted-cm, --height-cm.</source>
        <translation>--distance-cm、--direct-cm、--subtracted-cm 和 --height-cm 只能给出一个。</translation>
    </message>
    <message>
        <source>Give the distance in only one way.</source>
        <translation>距离只能用一种方式给出。</translation>
    </message>
    <message>
        <source>This column has {count} different values. Group by one with at most {most}.</source>
        <translation>此列有 {count} 个不同的值。请选择不超过 {most} 个值的列来分组。</translation>
    </message>
    <message>
        <source>Give the study a name that ends in {suffix}.</source>
        <translation>研究的文件名须以 {suffix} 结尾。</translation>
    </message>
    <message>
        <source>The last worker has left the Dask cluster. Start some, and run this again.</source>
        <translation>Dask 集群的最后一个工作进程已退出。请启动工作进程后重新运行。</translation>
    </message>
    <message>
        <source>{site}: quality of the shape</source>
        <translation>{site}：波形质量</translation>
    </message>
    <message>
        <source>The clinician&apos;s own: the chosen pulses joined by +, or else the typed words.</source>
        <translation>医师本人的判断：所选脉象以 + 连接；未选择时为输入的文字。</translation>
    </message>
    <message>
        <source>left or right. Empty if it is unknown.</source>
        <translation>left（左）或 right（右）。不详时为空。</translation>
    </message>
    <message>
        <source>Reflection magnitude, from</source>
        <translation>反射幅度下限</translation>
    </message>
    <message>
        <source>Reflection magnitude, to</source>
        <translation>反射幅度上限</translation>
    </message>
    <message>
        <source>regular or irregular. Empty if there are too few beats to tell.</source>
        <translation>regular（规整）或 irregular（不齐）。搏动太少无法判断时为空。</translation>
    </message>
    <message>
        <source>floating, middle or deep, from the median of the positions&apos; best forces.</source>
        <translation>floating（浮）、middle（中）或 deep（沉），依据各部最佳取脉压力的中位数。</translation>
    </message>
    <message>
        <source>Finding at cun</source>
        <translation>寸部脉象</translation>
    </message>
    <message>
        <source>Finding at guan</source>
        <translation>关部脉象</translation>
    </message>
    <message>
        <source>Finding at chi</source>
        <translation>尺部脉象</translation>
    </message>
    <message>
        <source>Finding, typed</source>
        <translation>脉象（文字）</translation>
    </message>
    <message>
        <source>The clinician&apos;s typed words. A de-identified export leaves them out.</source>
        <translation>医师输入的文字。去标识化导出时不包含。</translation>
    </message>
    <message>
        <source>Why it is left out of the study&apos;s figures.</source>
        <translation>未纳入研究图表的原因。</translation>
    </message>
    <message>
        <source>Analysis code</source>
        <translation>分析代码</translation>
    </message>
    <message>
        <source>A digest of the code that made the numbers. It changes whenever that code does.</source>
        <translation>生成这些数值的代码的摘要。代码一有改动，摘要即随之改变。</translation>
    </message>
    <message>
        <source>Not read</source>
        <translation>未能读取</translation>
    </message>
    <message>
        <source>No value for {column}</source>
        <translation>缺少{column}的值</translation>
    </message>
    <message>
        <source>Not a number</source>
        <translation>不是数字</translation>
    </message>
    <message>
        <source>Hidden by the filter</source>
        <translation>被筛选隐藏</translation>
    </message>
    <message>
        <source>Wang&apos;s triangle</source>
        <translation>王氏三角波</translation>
    </message>
    <message>
        <source>Wang&apos;s lognormal</source>
        <translation>王氏对数正态波</translation>
    </message>
    <message>
        <source>{measure}, {method}</source>
        <translation>{measure}，{method}</translation>
    </message>
</context>
</TS>
