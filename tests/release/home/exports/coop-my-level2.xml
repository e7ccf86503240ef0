<?xml version="1.0" encoding="UTF-8"?>
<Levels worldName="My level2">
  <Level1>
    <Description>
    </Description>
    <Tips>
    </Tips>
    <BallStartingPosition X="240" Y="720" />
    <SquareStartingPosition X="480" Y="710" />
    <Collectibles>
      <Collectible X="960" Y="560" />
    </Collectibles>
    <BlackObstacles>
    </BlackObstacles>
    <GreenObstacles>
    </GreenObstacles>
    <YellowObstacles>
    </YellowObstacles>
    <GreenElevators>
    </GreenElevators>
    <OrangeElevators>
    </OrangeElevators>
  </Level1>
</Levels>
