<?xml version="1.0" encoding="UTF-8"?>
<Levels worldName="My level">
  <Level1>
    <Description>
    </Description>
    <Tips>
    </Tips>
    <BallStartingPosition X="240" Y="720" />
    <SquareStartingPosition X="480" Y="710" />
    <Collectibles>
      <Collectible X="576" Y="272" />
      <Collectible X="112" Y="304" />
      <Collectible X="272" Y="736" />
      <Collectible X="96" Y="240" />
    </Collectibles>
    <BlackObstacles>
      <Obstacle width="496" height="64" X="744" Y="520" centered="false" />
    </BlackObstacles>
    <GreenObstacles>
      <Obstacle width="256" height="48" X="104" Y="440" centered="false" />
    </GreenObstacles>
    <YellowObstacles>
    </YellowObstacles>
    <GreenElevators>
    </GreenElevators>
    <OrangeElevators>
    </OrangeElevators>
  </Level1>
</Levels>
