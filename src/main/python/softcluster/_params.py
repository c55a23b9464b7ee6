"""The names and types of the params. All else about them comes from the JVM.

A new param takes one line among the keywords and one among the params.
"""

from typing import TypedDict

from pyspark.ml.param import TypeConverters as As

from softcluster._stage import Stage, declare


class ClusteringKeywords(TypedDict, total=False):
    """The keyword arguments of the estimator."""

    inputCols: list[str]
    categorical: list[str]
    featuresCol: str
    weightCol: str
    labelCol: str
    predictionCol: str
    probabilityCol: str
    noiseCol: str
    typicalityCol: str
    method: str
    k: int
    maxK: int
    selectBy: str
    m: float
    rule: str
    scale: str
    handleInvalid: str
    starts: int
    seed: int
    seeding: str
    initialPrototypes: list[list[float]]
    initRows: list[int]
    maxIter: int
    tol: float
    accelerate: bool
    asPublished: bool
    shrinkage: float
    maxCondition: float
    volumes: list[float]
    smoothing: float
    weightBound: float
    perVariable: bool
    delta: list[float]
    weightExponent: float
    weightTemperature: float
    sparsity: float
    prototype: str
    temperature: float
    beta: float
    eta: float
    membershipWeight: float
    typicalityWeight: float
    repulsion: float
    pilotM: float
    noise: bool
    noiseCost: float
    noiseFactor: float
    trim: float
    exponential: bool
    exponentialRate: float
    categoricalWeight: float
    learnMismatch: bool
    curves: str
    basisSize: int
    grid: list[float]
    domain: list[float]
    constraint: str
    dissimilarity: str
    landmarks: int
    neighbours: int
    columnClusters: int
    columnM: float
    columnBeta: float
    columnTemperature: float
    cellNoiseCosts: list[float]


class ClusteringParams(Stage):
    """The params of the estimator and its model."""

    inputCols, getInputCols, setInputCols = declare(As.toListString)
    categorical, getCategorical, setCategorical = declare(As.toListString)
    featuresCol, getFeaturesCol, setFeaturesCol = declare(As.toString)
    weightCol, getWeightCol, setWeightCol = declare(As.toString)
    labelCol, getLabelCol, setLabelCol = declare(As.toString)
    predictionCol, getPredictionCol, setPredictionCol = declare(As.toString)
    probabilityCol, getProbabilityCol, setProbabilityCol = declare(As.toString)
    noiseCol, getNoiseCol, setNoiseCol = declare(As.toString)
    typicalityCol, getTypicalityCol, setTypicalityCol = declare(As.toString)
    method, getMethod, setMethod = declare(As.toString)
    k, getK, setK = declare(As.toInt)
    maxK, getMaxK, setMaxK = declare(As.toInt)
    selectBy, getSelectBy, setSelectBy = declare(As.toString)
    m, getM, setM = declare(As.toFloat)
    rule, getRule, setRule = declare(As.toString)
    scale, getScale, setScale = declare(As.toString)
    handleInvalid, getHandleInvalid, setHandleInvalid = declare(As.toString)
    starts, getStarts, setStarts = declare(As.toInt)
    seed, getSeed, setSeed = declare(As.toInt)
    seeding, getSeeding, setSeeding = declare(As.toString)
    initialPrototypes, getInitialPrototypes, setInitialPrototypes = declare(As.toListListFloat)
    initRows, getInitRows, setInitRows = declare(As.toListInt)
    maxIter, getMaxIter, setMaxIter = declare(As.toInt)
    tol, getTol, setTol = declare(As.toFloat)
    accelerate, getAccelerate, setAccelerate = declare(As.toBoolean)
    asPublished, getAsPublished, setAsPublished = declare(As.toBoolean)
    shrinkage, getShrinkage, setShrinkage = declare(As.toFloat)
    maxCondition, getMaxCondition, setMaxCondition = declare(As.toFloat)
    volumes, getVolumes, setVolumes = declare(As.toListFloat)
    smoothing, getSmoothing, setSmoothing = declare(As.toFloat)
    weightBound, getWeightBound, setWeightBound = declare(As.toFloat)
    perVariable, getPerVariable, setPerVariable = declare(As.toBoolean)
    delta, getDelta, setDelta = declare(As.toListFloat)
    weightExponent, getWeightExponent, setWeightExponent = declare(As.toFloat)
    weightTemperature, getWeightTemperature, setWeightTemperature = declare(As.toFloat)
    sparsity, getSparsity, setSparsity = declare(As.toFloat)
    prototype, getPrototype, setPrototype = declare(As.toString)
    temperature, getTemperature, setTemperature = declare(As.toFloat)
    beta, getBeta, setBeta = declare(As.toFloat)
    eta, getEta, setEta = declare(As.toFloat)
    membershipWeight, getMembershipWeight, setMembershipWeight = declare(As.toFloat)
    typicalityWeight, getTypicalityWeight, setTypicalityWeight = declare(As.toFloat)
    repulsion, getRepulsion, setRepulsion = declare(As.toFloat)
    pilotM, getPilotM, setPilotM = declare(As.toFloat)
    noise, getNoise, setNoise = declare(As.toBoolean)
    noiseCost, getNoiseCost, setNoiseCost = declare(As.toFloat)
    noiseFactor, getNoiseFactor, setNoiseFactor = declare(As.toFloat)
    trim, getTrim, setTrim = declare(As.toFloat)
    exponential, getExponential, setExponential = declare(As.toBoolean)
    exponentialRate, getExponentialRate, setExponentialRate = declare(As.toFloat)
    categoricalWeight, getCategoricalWeight, setCategoricalWeight = declare(As.toFloat)
    learnMismatch, getLearnMismatch, setLearnMismatch = declare(As.toBoolean)
    curves, getCurves, setCurves = declare(As.toString)
    basisSize, getBasisSize, setBasisSize = declare(As.toInt)
    grid, getGrid, setGrid = declare(As.toListFloat)
    domain, getDomain, setDomain = declare(As.toListFloat)
    constraint, getConstraint, setConstraint = declare(As.toString)
    dissimilarity, getDissimilarity, setDissimilarity = declare(As.toString)
    landmarks, getLandmarks, setLandmarks = declare(As.toInt)
    neighbours, getNeighbours, setNeighbours = declare(As.toInt)
    columnClusters, getColumnClusters, setColumnClusters = declare(As.toInt)
    columnM, getColumnM, setColumnM = declare(As.toFloat)
    columnBeta, getColumnBeta, setColumnBeta = declare(As.toFloat)
    columnTemperature, getColumnTemperature, setColumnTemperature = declare(As.toFloat)
    cellNoiseCosts, getCellNoiseCosts, setCellNoiseCosts = declare(As.toListFloat)


class EvaluatorKeywords(TypedDict, total=False):
    """The keyword arguments of the evaluator."""

    metricName: str
    featuresCol: str
    inputCols: list[str]
    probabilityCol: str
    labelCol: str
    weightCol: str


class EvaluatorParams(Stage):
    """The params of the evaluator."""

    metricName, getMetricName, setMetricName = declare(As.toString)
    featuresCol, getFeaturesCol, setFeaturesCol = declare(As.toString)
    inputCols, getInputCols, setInputCols = declare(As.toListString)
    probabilityCol, getProbabilityCol, setProbabilityCol = declare(As.toString)
    labelCol, getLabelCol, setLabelCol = declare(As.toString)
    weightCol, getWeightCol, setWeightCol = declare(As.toString)
