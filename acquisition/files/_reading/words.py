"""The words that column headings are made of, in English, Chinese and a few other languages."""

import re
import unicodedata

from acquisition.channels import ROLES

LONGEST_HEADING = 200


def _by_word(**words_by_meaning: str) -> dict[str, str]:
    return {word: key for key, words in words_by_meaning.items() for word in words.split()}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


TIME_UNITS = _by_word(
    s="s sec secs second seconds 秒",
    ms="ms msec msecs millis millisec millisecond milliseconds 毫秒",
    us="us μs usec micros microsec microsecond microseconds 微秒",
    ns="ns nanos nanoseconds",
    min="min mins minute minutes 分钟",
)
PRESSURE_UNITS = _words("mmhg kpa hpa pa mbar psi gf 毫米汞柱")
LIGHT_UNITS = _words("lux lx na")
UNITS = PRESSURE_UNITS | _words(
    "v mv uv μv volt volts g n au nu adu count counts lsb lux ml l cm m 伏 毫伏"
)
COLOURS = _by_word(
    infrared="ir infrared nir 红外 红外光", green="green 绿光", red="red 红光", blue="blue 蓝光"
)
"""Of an optical sensor's lights, best for the pulse first."""
OPTICAL = frozenset(COLOURS) | _words(
    "ppg pleth plethysmogram plethysmograph photoplethysmogram photoplethysmograph "
    "photoplethysmography bvp optical oximeter 容积波 光电"
)
PRESSURE = _words(
    "pressure abp art ibp bp tonometer tonometry tono piezo force catheter "
    "压 压力 压电 动脉压 动脉血压 有创血压 血压"
)
SIDES = _by_word(left="left l 左", right="right r 右")
MEANINGS = (
    dict.fromkeys(OPTICAL, "ppg")
    | {role: role for role in ROLES}
    | _by_word(
        carotid="carotis cca 颈动脉 颈总动脉 颈 頸動脈",
        femoral="femoralis fem 股动脉 股 股動脈",
        radial="radialis wrist 桡动脉 桡 橈動脈 手腕 腕",
        brachial="brachialis rebap 肱动脉 肱",
        ankle="tibial 踝动脉 脚踝 踝部 踝",
        toe="脚趾 足趾 趾",
        aortic="aorta 主动脉 中心动脉",
        cun="寸",
        guan="关 關",
        chi="尺",
        ppg="pulse finger fingertip thumb ear earlobe forehead 脉搏 脉搏波 脉波 指尖 手指 耳垂",
        abp="art ibp bp fiap arterial 动脉压 动脉血压 有创血压 血压",
        ecg="ekg electrocardiogram ii iii avr avl avf mlii mliii mcl 心电 心电图 心電 心電圖",
        flow="血流 流量 血流量",
        time="time t times timestamp timestamps timer ts elapsed datetime clock zeit temps tiempo "
        "时间 時間 时刻 时间戳",
        counter="index idx no nr row counter seq unnamed 序号 编号 索引 行号",
    )
)
QUALIFIERS = (
    frozenset(SIDES)
    | (PRESSURE - MEANINGS.keys())
    | _words(
        "common artery wave waveform signal sig raw filtered sensor lead blood volume channel chan "
        "ch value values val data adc led light stamp date unix epoch utc relative rel since start "
        "in of a 侧 手 部 脉 波 波形 信号 导联 通道 原始 采样 相对 日期"
    )
)
"""Words that may stand beside a role or time without changing it."""
MEANINGLESS = _words(
    "value values val signal sig data channel chan ch ai a dev analog input adc raw voltage y x v "
    "amplitude ampl column col var arr array untitled sensor wave waveform reading sample samples "
    "值 数值 数据 信号 通道 电压 幅值 幅度 波形 列"
)
_CHINESE = sorted(
    (w for w in (*MEANINGS, *QUALIFIERS, *MEANINGLESS, *UNITS, *TIME_UNITS) if w > "\u2e80"),
    key=len,
    reverse=True,
)
_WORD = re.compile("|".join([*_CHINESE, r"[a-zμ]+", r"[^\W\d_]"]))
_CAMEL_HUMP = re.compile(
    r"(?<=[a-z]{3})(?=[A-Z])|(?<=\bir)(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})"
)


def split_words(text: str) -> list[str]:
    """In lower case, without digits. `CarotidPulse` and `PPGValue` are two words each."""
    text = unicodedata.normalize("NFKC", text[:LONGEST_HEADING])
    whole = _WORD.findall(text.lower())
    if all(word in MEANINGS or word in UNITS or word in TIME_UNITS for word in whole):
        return whole
    return _WORD.findall(_CAMEL_HUMP.sub(" ", text).lower())
